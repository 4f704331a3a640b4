import type { DocumentState } from '../svg/document/state.js';
import { attribute } from '../xml/tree.js';

const FONT_UNIT = /\d(?:ex|ch|cap)\b/;
/** The last letters of those units. */
const [X, H, P] = [...'xhp'].map((letter) => letter.charCodeAt(0));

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

  /** Whether a length may be measured in a font. The sides of a root with a view box never are. */
  mayUseFontUnits(): boolean {
    const { document, cascade } = this.#state;
    const { elements, root } = document;
    for (let index = attribute(root, 'viewBox') === undefined ? 0 : 1; index < elements.length; index++) {
      const { attributes } = elements[index];
      for (let i = 1; i < attributes.length; i += 2) {
        const last = attributes[i].charCodeAt(attributes[i].length - 1);
        const isCandidate = last === X || last === H || last === P || attributes[i - 1] === 'style';
        if (isCandidate && FONT_UNIT.test(attributes[i])) return true;
      }
    }
    return cascade.rules?.mentions(FONT_UNIT) ?? false;
  }
}
