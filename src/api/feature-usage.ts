import type { Declaration } from '../css/declarations.js';
import type { DocumentState } from '../svg/document/state.js';
import { attribute } from '../xml/tree.js';

const FONT_UNIT = /\d(?:ex|ch|cap)\b/;
/** The last letters of those units. */
const [X, H, P] = [...'xhp'].map((letter) => letter.charCodeAt(0));

const IMAGE = /gradient\(|image|var\(|url\((?![\s"']*#)/i;
const FRAME = /^(?:border|padding|margin|box-shadow|inset|top|left)/;
const NO_FRAME = /^(?:(?:0[a-z]*|none|auto)\b\s*)*$/i;

interface Findings {
  readonly names: Set<string>;
  filters: boolean;
  imageMasks: boolean;
  fontUnits: boolean;
}

/** A quick look over a document, to see which code it needs. A mere mention in a `style` counts as a use. */
export class FeatureUsage {
  readonly #state: DocumentState;
  #findings: Findings;

  constructor(state: DocumentState) {
    this.#state = state;
    this.#findings = lookOver(state);
  }

  /** For when animation has changed the attributes. */
  lookAgain(): void {
    this.#findings = lookOver(this.#state);
  }

  has(elementName: string): boolean {
    return this.#findings.names.has(elementName);
  }

  mayFilter(): boolean {
    return this.#findings.filters || this.#state.cascade.declares('filter');
  }

  /** Whether the root has more of a box than a plain colour, or anything has an image for a mask. */
  hasCssBoxes(): boolean {
    const { document, cascade } = this.#state;
    const isStyled = cascade.rules !== undefined || attribute(document.root, 'style') !== undefined;
    if (isStyled && cascade.declarationsOf(document.root, '').some(framesRoot)) return true;
    if (cascade.rules?.declares('mask', IMAGE) || cascade.rules?.declares('mask-image', IMAGE)) return true;
    return this.#findings.imageMasks;
  }

  /** Whether a length may be measured in a font. */
  mayUseFontUnits(): boolean {
    return this.#findings.fontUnits || (this.#state.cascade.rules?.mentions(FONT_UNIT) ?? false);
  }
}

function framesRoot({ name, value }: Declaration): boolean {
  return /^background(?:-image)?$/.test(name) ? IMAGE.test(value) : FRAME.test(name) && !NO_FRAME.test(value);
}

function lookOver({ document: { elements, root } }: DocumentState): Findings {
  const found = { names: new Set<string>(), filters: false, imageMasks: false, fontUnits: false };
  // The sides of a root with a view box are never measured in a font.
  const firstWithFont = attribute(root, 'viewBox') === undefined ? 0 : 1;
  for (let index = 0, lastName = ''; index < elements.length; index++) {
    const { name: elementName, attributes } = elements[index];
    if (elementName !== lastName) found.names.add(elementName);
    lastName = elementName;
    for (let i = 0; i < attributes.length; i += 2) {
      const name = attributes[i];
      const value = attributes[i + 1];
      const isStyle = name === 'style';
      if (isStyle ? /filter/i.test(value) : name === 'filter') found.filters = true;
      if ((isStyle ? /mask/i.test(value) : name === 'mask') && IMAGE.test(value)) found.imageMasks = true;
      const last = value === '' ? 0 : value.charCodeAt(value.length - 1);
      const mayHaveUnit = isStyle || last === X || last === H || last === P;
      if (mayHaveUnit && index >= firstWithFont && FONT_UNIT.test(value)) found.fontUnits = true;
    }
  }
  return found;
}
