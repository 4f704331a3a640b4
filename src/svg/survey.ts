import type { Reading } from './reading.js';

/** A quick look over a document, to see which code it needs. */
export class Survey {
  readonly #reading: Reading;
  readonly #names = new Set<string>();

  constructor(reading: Reading) {
    this.#reading = reading;
    let last = '';
    for (const { name } of reading.document.elements) {
      if (name !== last) this.#names.add(name);
      last = name;
    }
  }

  has(elementName: string): boolean {
    return this.#names.has(elementName);
  }

  /** Whether an attribute, a `style` or a stylesheet sets the property. A mere mention in a `style` counts too. */
  mayDeclare(property: string): boolean {
    const { document, cascade } = this.#reading;
    let mention: RegExp | undefined;
    for (const { attributes } of document.elements) {
      for (let i = 0; i < attributes.length; i += 2) {
        if (attributes[i] === property) return true;
        if (attributes[i] !== 'style') continue;
        mention ??= new RegExp(property, 'i');
        if (mention.test(attributes[i + 1])) return true;
      }
    }
    return cascade.rules?.declares(property) ?? false;
  }
}
