// The pseudo-classes that take no selectors, and the names of the pseudo-elements. A name that is not known here
// drops its whole rule, as it does in a browser.
import { COST } from '../../base/costs.js';
import type { XmlElement } from '../../xml/tree.js';
import { type Components, solid, splitList, textOf, wordOf } from './components.js';
import type { PseudoPart } from './selector-syntax.js';
import type { Place, Test, TreeWalker } from './tree-walker.js';

export const NEVER: Test = () => false;

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/));
}

/** States of pointers, forms, windows and shadow trees, none of which a picture has. */
const IDLE_STATES = setOf(`active active-view-transition active-view-transition-type() autofill checked corner-present
  current decrement default disabled double-button enabled end focus focus-visible focus-within fullscreen future
  horizontal host host() host-context() hover in-range increment indeterminate invalid modal no-button open optional
  out-of-range past picture-in-picture placeholder-shown popover-open read-only read-write required single-button start
  state() target-current user-invalid user-valid valid vertical visited window-inactive xr-overlay -webkit-autofill
  -webkit-drag -webkit-full-page-media -webkit-full-screen -webkit-full-screen-ancestor`);

const PSEUDO_ELEMENTS = setOf(`after backdrop before checkmark column cue cue() details-content file-selector-button
  first-letter first-line grammar-error highlight() marker part() picker() picker-icon placeholder scroll-button()
  scroll-marker scroll-marker-group search-text selection slotted() spelling-error target-text view-transition
  view-transition-group() view-transition-image-pair() view-transition-new() view-transition-old()`);

function signatureOf({ name, argument }: PseudoPart): string {
  return argument ? `${name}()` : name;
}

export function isPseudoElement(part: PseudoPart): boolean {
  return PSEUDO_ELEMENTS.has(signatureOf(part)) || (part.name.startsWith('-webkit-') && !part.argument);
}

type Position = (place: Place, element: XmlElement) => number;

/** An element's position, counted from 1. */
const child: Position = ({ index }) => index + 1;
const lastChild: Position = ({ index, siblings }) => siblings.length - index;
const ofType: Position = ({ indexOfType }) => indexOfType + 1;
const lastOfType: Position = ({ indexOfType, typeCounts }, { name }) => (typeCounts.get(name) ?? 0) - indexOfType;

const POSITIONS = new Map([
  ['nth-child()', child],
  ['nth-last-child()', lastChild],
  ['nth-of-type()', ofType],
  ['nth-last-of-type()', lastOfType],
]);

/** The pseudo-classes that say that an element is number 1 by each of these counts. */
const FIRSTS = new Map([
  ['first-child', [child]],
  ['last-child', [lastChild]],
  ['only-child', [child, lastChild]],
  ['first-of-type', [ofType]],
  ['last-of-type', [lastOfType]],
  ['only-of-type', [ofType, lastOfType]],
]);

/** Undefined if the name is unknown or the argument invalid. */
export function pseudoClassTest(part: PseudoPart, walker: TreeWalker): Test | undefined {
  const signature = signatureOf(part);
  const { argument = [] } = part;
  const position = POSITIONS.get(signature);
  if (position) {
    const isListed = parseNth(argument);
    return isListed && ((element) => isListed(position(walker.placeOf(element), element)));
  }
  const firsts = FIRSTS.get(signature);
  if (firsts) return (element) => firsts.every((count) => count(walker.placeOf(element), element) === 1);
  switch (signature) {
    case 'root':
    case 'scope':
      return (element) => !element.parent;
    case 'empty':
      return (element) => element.children.length === 0;
    case 'defined':
      return ({ name, namespace }) => namespace !== 'html' || !name.includes('-');
    case 'link':
    case 'any-link':
    case '-webkit-any-link':
      return (element) =>
        element.name === 'a' &&
        (walker.attribute(element, 'href') ?? walker.attribute(element, 'xlink:href')) !== undefined;
    case 'target':
      return (element) => element === walker.target;
    case 'lang()':
      return languageTest(argument, walker);
    case 'dir()':
      return (element) => (nearest(element, ['dir'], walker) ?? 'ltr') === wordOf(solid(argument)[0]);
    default:
      return IDLE_STATES.has(signature) ? NEVER : undefined;
  }
}

/** `An+B`: whether a position is A·n + B for some whole n from 0 up. */
export function parseNth(argument: Components): ((position: number) => boolean) | undefined {
  const formula = textOf(argument).toLowerCase().replace('odd', '2n+1').replace('even', '2n');
  const match = /^(?:([+-]?)(\d*)n(?:\s*([+-])\s*(\d+))?|([+-]?\d+))$/.exec(formula);
  if (!match) return undefined;
  const [, sign, factor, offsetSign = '', offset = '0', constant] = match;
  const step = constant === undefined ? Number(sign + (factor || '1')) : 0;
  const start = Number(constant ?? offsetSign + offset);
  return (position) => position === start || ((position - start) / step > 0 && (position - start) % step === 0);
}

function languageTest(argument: Components, walker: TreeWalker): Test | undefined {
  const items = splitList(argument);
  if (!items.every(([item, extra]) => !extra && (item?.kind === 'ident' || item?.kind === 'string'))) return undefined;
  const ranges = items.map(([{ value }]) => `${value.toLowerCase()}-`);
  return (element) => {
    walker.budget.spend(ranges.length * COST.selectorStep);
    const language = nearest(element, ['xml:lang', 'lang'], walker);
    return language !== undefined && ranges.some((range) => `${language}-`.startsWith(range));
  };
}

/** In lower case, the value that the element or its nearest ancestor has for one of the attributes. */
function nearest(element: XmlElement, names: readonly string[], walker: TreeWalker): string | undefined {
  for (let next: XmlElement | undefined = element; next; next = next.parent) {
    for (const name of names) {
      const value = walker.attribute(next, name);
      if (value !== undefined) return value.toLowerCase();
    }
  }
  return undefined;
}
