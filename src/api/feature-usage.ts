import type { Declaration } from '../css/declarations.js';
import type { DocumentState } from '../svg/document/state.js';
import { attribute } from '../xml/tree.js';

const FONT_UNIT = /\d(?:ex|ch|cap)\b/;
/** The last letters of those units. */
const [X, H, P] = [...'xhp'].map((letter) => letter.charCodeAt(0));

const IMAGE = /gradient\(|image|var\(|url\((?![\s"']*#)/i;
const FRAME = /^(?:border|padding|margin|box-shadow|inset|top|left)/;
const NO_FRAME = /^(?:(?:0[a-z]*|none|auto)\b\s*)*$/i;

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

  /** Whether the root has more of a box than a plain colour, or anything has an image for a mask. */
  hasCssBoxes(): boolean {
    const { document, cascade } = this.#state;
    const framesRoot = ({ name, value }: Declaration): boolean =>
      /^background(?:-image)?$/.test(name) ? IMAGE.test(value) : FRAME.test(name) && !NO_FRAME.test(value);
    const isStyled = cascade.rules !== undefined || attribute(document.root, 'style') !== undefined;
    if (isStyled && cascade.declarationsOf(document.root, '').some(framesRoot)) return true;
    if (cascade.rules?.declares('mask', IMAGE) || cascade.rules?.declares('mask-image', IMAGE)) return true;
    for (const { attributes } of document.elements) {
      for (let i = 0; i < attributes.length; i += 2) {
        const isMask = attributes[i] === 'mask' || (attributes[i] === 'style' && /mask/i.test(attributes[i + 1]));
        if (isMask && IMAGE.test(attributes[i + 1])) return true;
      }
    }
    return false;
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
