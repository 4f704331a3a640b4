// What is said of CSS that is not drawn. Anything unknown gives a warning: silence needs an entry in these lists.
import { BOX_PROPERTY } from './box-names.js';

/** A test for names between white space, in which a star stands for anything. */
function anyOf(names: string): RegExp {
  return new RegExp(`^(?:${names.trim().split(/\s+/).join('|').replaceAll('*', '.*')})$`);
}

/** They act on pointers, scrolling, speech, paper or speed, and never on a picture. */
const IDLE = anyOf(`caret* color-rendering cursor pointer-events transition* user-select will-change`);

/** Editors' and other browsers' own. */
const FOREIGN = anyOf(`-(?!-|webkit-)* mso-*`);

const UNDRAWN = anyOf(`all backdrop-filter offset-path perspective`);

export function isHarmlessProperty(name: string): boolean {
  return IDLE.test(name) || FOREIGN.test(name);
}

/** Whether a declaration that is not drawn would have changed nothing. */
export function isHarmless(name: string, value: string): boolean {
  return name.startsWith('--') || isHarmlessProperty(name) || !UNDRAWN.test(name) || /^(?:none|0[a-z]*)$/.test(value);
}

/** Whether browsers have a property that is no row of the table. */
export function isKnownProperty(name: string): boolean {
  return IDLE.test(name) || UNDRAWN.test(name) || BOX_PROPERTY.test(name);
}

/** They are about print, scripts or other browsers, or they define what only a property that warns could use. */
const HARMLESS_AT_RULE = anyOf(`charset color-profile counter-style font-feature-values font-palette-values page
  position-try starting-style view-transition viewport -(?!webkit-keyframes)*`);

export function isHarmlessAtRule(name: string): boolean {
  return HARMLESS_AT_RULE.test(name);
}
