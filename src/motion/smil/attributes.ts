import { quote } from '../../base/errors.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import type { AnimatedDocument } from '../document.js';

/** The attributes of an animation element. One that cannot be parsed is a warning, and counts as absent. */
export class Attributes {
  readonly element: XmlElement;
  readonly #document: AnimatedDocument;

  constructor(element: XmlElement, document: AnimatedDocument) {
    this.element = element;
    this.#document = document;
  }

  text(name: string): string | undefined {
    return attribute(this.element, name)?.trim() || undefined;
  }

  read<T>(name: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(name);
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && value === undefined) {
      const { element } = this;
      this.#document.warn(
        'invalid-value',
        `ignored ${name}=${quote(text)} on <${element.name}>: not a usable value`,
        element,
      );
    }
    return value;
  }

  /** The items between semicolons. One more may follow the last. */
  list(name: string): string[] | undefined {
    const items = this.text(name)
      ?.split(';')
      .map((item) => item.trim());
    if (items?.at(-1) === '') items.pop();
    return items;
  }

  /** Reports why the whole animation has no effect. */
  reject(reason: string): undefined {
    this.#document.warn('invalid-value', `ignored <${this.element.name}>: ${reason}`, this.element);
  }
}
