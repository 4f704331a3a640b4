// Which declarations of a box can be passed over in silence. Any other that no table has a row for gives a warning.
import { BOX_PROPERTY } from '../../css/box-names.js';
import { isHarmless } from '../../css/undrawn.js';
import { splitWords } from '../../css/values/syntax.js';

/** A test for names between white space, in which a star stands for anything. */
function anyOf(names: string): RegExp {
  return new RegExp(`^(?:${names.trim().split(/\s+/).join('|').replaceAll('*', '.*')})$`);
}

/** They have an effect only together with a property, an element or a kind of box that gives a warning of its own. */
const DEPENDENT = anyOf(`border-image-(?!source)* break-* page-break-* -webkit-column-break-* caption-side clear
  column-fill column-rule* row-rule* column-span counter-* content grid* orphans widows perspective-origin quotes
  ruby-* shape-* text-emphasis-color text-emphasis-position math-* appearance accent-color field-sizing`);

/** They say how the old kind of flex container lays out its items. */
const OLD_FLEX = /^-webkit-box-(?:align|direction|flex|ordinal-group|pack)$/;

/** Words that leave things as they are, whatever the property. */
const NEUTRAL_WORD = /^(?:none|normal|auto|initial|inherit|unset|revert|revert-layer|0[a-z%]*)$/i;

/** Other values that do, which tools write when they copy all of a computed style. */
const NEUTRAL_VALUES: Readonly<Record<string, RegExp>> = {
  'background-attachment': /^(?:(?:scroll|local)[\s,]*)+$/i,
  'mask-composite': /^(?:(?:add|source-over)[\s,]*)+$/i,
  'box-decoration-break': /^slice$/i,
  '-webkit-box-decoration-break': /^slice$/i,
  'column-count': /^1$/,
  'empty-cells': /^show$/i,
  'line-break': /^after-white-space$/i,
  '-webkit-line-break': /^after-white-space$/i,
  'overflow-clip-margin': /^content-box$/i,
  'text-wrap-style': /^stable$/i,
  zoom: /^(?:1|100%)$/,
};

export function changesPicture(name: string, value: string, display: string): boolean {
  if (OLD_FLEX.test(name)) return display.startsWith('-webkit-') && !/^(?:normal|stretch|0)$/i.test(value);
  if (name === 'all') return true;
  const isNeutral = splitWords(value).every((word) => NEUTRAL_WORD.test(word));
  if (isNeutral || (Object.hasOwn(NEUTRAL_VALUES, name) && NEUTRAL_VALUES[name].test(value))) return false;
  return !DEPENDENT.test(name) && (BOX_PROPERTY.test(name) || !isHarmless(name, value));
}
