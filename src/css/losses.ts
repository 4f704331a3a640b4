// The warnings for declarations that are not drawn.
import { quote } from '../base/errors.js';
import type { WarningCode } from '../base/warnings.js';
import { childElements, type XmlElement } from '../xml/tree.js';
import { type Declaration, type PropertyTable, SVG_TABLE } from './declarations.js';
import type { Style } from './style.js';
import { isForeignValue, isHarmless, isKnownProperty, isUndrawnValue, type Reach, reachOf } from './undrawn.js';
import { parseColor } from './values/color.js';
import { isNone } from './values/syntax.js';

export type Warn = (code: WarningCode, message: string, element: XmlElement) => void;

/** A declaration that has no row, or whose row refused its value. */
export interface Ignored {
  readonly declaration: Declaration;
  /** Its value with the variables substituted, if they all have values. */
  readonly text: string | undefined;
}

/** A warning, but for the element that it is about. */
export interface Loss {
  readonly code: WarningCode;
  readonly message: string;
}

/** What the cascade asks of `html/`, which is loaded when it does. */
export interface BoxSupport {
  table(): PropertyTable;
  /** Called for each property of the root that SVG alone does not draw. */
  noteOnRoot(name: string): void;
}

/** For a value that its row refused. One that is meant for other browsers is no loss. */
export function refusalOf({ declaration, text }: Ignored): Loss | undefined {
  const { name, value, property, shorthand, hasFallback } = declaration;
  if (value === '' || (text && isForeignValue(text))) return undefined;
  // Graphviz writes `stop-opacity:1.`, which is no number in CSS, and means what holds anyway.
  if (property?.inherited === false && Number(value) === property.initial) return undefined;
  const isPartlyDrawn = property?.isPartlyDrawn || shorthand?.properties.some((each) => each.isPartlyDrawn);
  if (text && (isPartlyDrawn || isUndrawnValue(name, text)))
    return { code: 'unsupported-feature', message: `ignored ${name}: ${quote(text)} is not supported` };
  if (hasFallback && /^[a-z-]+$/i.test(value)) return undefined;
  return { code: 'invalid-value', message: `ignored ${name}: ${quote(value)} is not a usable value` };
}

/** For the mark that a rule leaves on its element in place of a pseudo-element. */
export function pseudoElementLoss(name: string): Loss {
  return { code: 'unsupported-feature', message: `the ${name} pseudo-element is not drawn` };
}

/** Reports for SVG elements, as their styles are computed. What concerns boxes is left to `html/`. */
export class LossReporter {
  readonly #warn: Warn;
  readonly #boxes: () => BoxSupport | undefined;
  #elementNames: ReadonlySet<string> | undefined;

  constructor(warn: Warn, boxes: () => BoxSupport | undefined) {
    this.#warn = warn;
    this.#boxes = boxes;
  }

  reportRefused(ignored: readonly Ignored[], element: XmlElement): void {
    for (const each of ignored) {
      const loss = each.declaration.property?.ofBox === false && refusalOf(each);
      if (loss) this.#warn(loss.code, loss.message, element);
    }
  }

  /** For the properties that SVG's own table lacks, of which a later declaration wins. */
  reportUndrawn(
    declarations: readonly Declaration[],
    element: XmlElement,
    style: Style,
    substitute: (value: string) => string | undefined,
  ): void {
    const seen = new Set<string>();
    for (const { name, value } of declarations.toReversed()) {
      if (name.startsWith('--') || seen.has(name)) continue;
      seen.add(name);
      if (name.startsWith('::')) this.#warn('unsupported-feature', pseudoElementLoss(name).message, element);
      const hasImages = name === 'background' && !element.parent && !isPlainColor(substitute(value) ?? 'none');
      if (style.display === 'none' || (SVG_TABLE.has(name) && !hasImages)) continue;
      if (isHarmless(name, substitute(value) ?? 'unset')) continue;
      if (!element.parent) this.#boxes()?.noteOnRoot(name);
      if (!hasImages) this.#reportProperty(name, element);
    }
  }

  #reportProperty(name: string, element: XmlElement): void {
    const reach = reachOf(name) ?? (this.#boxes()?.table().has(name) ? 'box' : undefined);
    if (reach && !this.#canShow(reach, element)) return;
    const isKnown = reach !== undefined || isKnownProperty(name);
    const problem = isKnown ? `the ${name} property is not drawn` : `the property ${quote(name)} is unknown`;
    this.#warn('unsupported-feature', problem, element);
  }

  /** Styles are shared and inherited, so it is the document that is asked, and not the element. */
  #canShow(reach: Reach, element: XmlElement): boolean {
    if (reach === 'text-element') return element.name === 'text';
    if (reach === 'anything' || reach === 'box') return reach === 'anything';
    this.#elementNames ??= namesAround(element);
    return this.#elementNames.has('foreignObject') || (reach === 'text' && this.#elementNames.has('text'));
  }
}

function isPlainColor(text: string): boolean {
  return isNone(text) || parseColor(text) !== undefined;
}

function namesAround(element: XmlElement): Set<string> {
  let root = element;
  while (root.parent) root = root.parent;
  const names = new Set<string>();
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    names.add(next.name);
    for (const child of childElements(next)) pending.push(child);
  }
  return names;
}
