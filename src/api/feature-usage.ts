import type { DocumentState } from '../svg/document/state.js';

/** A quick look over a document, to see which code it needs. */
export class FeatureUsage {
  readonly #state: DocumentState;
  readonly #names = new Set<string>();

  constructor(state: DocumentState) {
    this.#state = state;
    let last = '';
    for (const { name } of state.document.elements) {
      if (name !== last) this.#names.add(name);
      last = name;
    }
  }

  has(elementName: string): boolean {
    return this.#names.has(elementName);
  }

  /** Whether an attribute, a `style` or a stylesheet sets the property. A mere mention in a `style` counts too. */
  mayDeclare(property: string): boolean {
    const { document, cascade } = this.#state;
    let mention: RegExp | undefined;
    for (const { attributes } of document.elements) {
      for (let i = 0; i < attributes.length; i += 2) {
        if (attributes[i] === property) return true;
        if (attributes[i] !== 'style') continue;
        mention ??= new RegExp(property, 'i');
        if (mention.test(attributes[i + 1])) return true;
      }
    }
    return cascade.declares(property);
  }
}
