// Which declarations of a box can be passed over in silence. Any other that no table has a row for gives a warning.
import { anyOf, isHarmless } from '../../css/undrawn.js';

/** They have an effect only together with a property, an element or a kind of box that gives a warning of its own. */
const DEPENDENT = anyOf(`border-image-(?!source)* break-* page-break-* -webkit-column-break-* caption-side clear
  column-fill column-rule* row-rule* column-span counter-* content grid* orphans widows quotes
  ruby-* shape-* math-* appearance accent-color field-sizing`);

/** They say how the old kind of flex container lays out its items. */
const OLD_FLEX = /^-webkit-box-(?:align|direction|flex|ordinal-group|pack)$/;

/** Values that change nothing, which tools write when they copy all of a computed style. */
const NEUTRAL_VALUES: Readonly<Record<string, RegExp>> = {
  'background-attachment': /^(?:(?:scroll|local)[\s,]*)+$/i,
  'box-decoration-break': /^slice$/i,
  '-webkit-box-decoration-break': /^slice$/i,
  'column-count': /^1$/,
  'empty-cells': /^show$/i,
  'line-break': /^after-white-space$/i,
  '-webkit-line-break': /^after-white-space$/i,
  'overflow-clip-margin': /^content-box$/i,
};

export function changesPicture(name: string, value: string, display: string): boolean {
  if (OLD_FLEX.test(name)) return display.startsWith('-webkit-') && !/^(?:normal|stretch|0)$/i.test(value);
  if (Object.hasOwn(NEUTRAL_VALUES, name) && NEUTRAL_VALUES[name].test(value)) return false;
  return !DEPENDENT.test(name) && !isHarmless(name, value);
}
