// Which declarations of a box can be passed over in silence. Any other that no table has a row for gives a warning.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import { type Loss, pseudoElementLoss, refusalOf } from '../../css/losses.js';
import type { Style } from '../../css/style.js';
import { anyOf, isForeignValue, isHarmless, reachOf } from '../../css/undrawn.js';
import type { XmlElement } from '../../xml/tree.js';

/** They have an effect only together with a property, an element or a kind of box that gives a warning of its own. */
const DEPENDENT = anyOf(`border-image-(?!source)* break-* page-break-* -webkit-column-break-* caption-side clear
  column-fill column-rule* rule row-rule* column-span grid* orphans widows
  ruby-* shape-* math-* appearance accent-color field-sizing`);

/** They say how the old kind of flex container lays out its items. */
const OLD_FLEX = /^-webkit-box-(?:align|direction|flex|ordinal-group|pack)$/;

/** Values that change nothing, which tools write when they copy all of a computed style. */
const NEUTRAL_VALUES: Readonly<Record<string, RegExp>> = {
  'background-attachment': /^(?:(?:scroll|local)[\s,]*)+$/i,
  'border-image': /^none\b/i,
  'box-decoration-break': /^slice$/i,
  '-webkit-box-decoration-break': /^slice$/i,
  'column-count': /^1$/,
  'empty-cells': /^show$/i,
  'line-break': /^after-white-space$/i,
  '-webkit-line-break': /^after-white-space$/i,
  'overflow-clip-margin': /^content-box$/i,
};

function changesPicture(name: string, value: string, display: string): boolean {
  if (OLD_FLEX.test(name)) return display.startsWith('-webkit-') && !/^(?:normal|stretch|0)$/i.test(value);
  if (name.startsWith('corner-') && /^(?:(?:round|superellipse\(1\))\s*)+$/i.test(value)) return false;
  if (Object.hasOwn(NEUTRAL_VALUES, name) && NEUTRAL_VALUES[name].test(value)) return false;
  return !DEPENDENT.test(name) && !isHarmless(name, value);
}

/** What a box loses, by the name of the property. For an SVG element, the cascade has reported all else. */
export function lossesOf(element: XmlElement, style: Style, budget: Budget): Map<string, Loss> {
  budget.spend((style.ignored?.length ?? 0) * COST.judgedDeclaration);
  const losses = new Map<string, Loss>();
  const seen = new Set<string>();
  for (const ignored of style.ignored ?? []) {
    const { name, property } = ignored.declaration;
    const text = ignored.text || 'unset';
    if (seen.has(name) || isForeignValue(text)) continue;
    if (element.namespace !== 'html' && !(property ? property.ofBox : reachOf(name) === 'box')) continue;
    const loss = property ? refusalOf(ignored) : lossOfProperty(name, text, style);
    if (loss) losses.set(name, loss);
    if (loss || !property) seen.add(name);
  }
  return losses;
}

function lossOfProperty(name: string, text: string, style: Style): Loss | undefined {
  if (name.startsWith('::')) return pseudoElementLoss(name);
  if (!changesPicture(name, text, style.display)) return undefined;
  return { code: 'unsupported-feature', message: `${name}: ${quote(text)} is not drawn` };
}
