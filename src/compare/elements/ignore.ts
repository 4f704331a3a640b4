// Elements that `ignore` selects are hidden in whatever scanvert draws, the baselines that it writes included, so their
// size does not matter. An image from elsewhere may show them all the same, and there their boxes are left out.
import { optionError } from '../../api/options/rules.js';
import { Budget } from '../../base/budget.js';
import { quote } from '../../base/errors.js';
import { parseComponents, splitList, textOf } from '../../css/sheets/components.js';
import { compileSelectors } from '../../css/sheets/selectors.js';
import { TreeWalker } from '../../css/sheets/tree-walker.js';
import { contains, heightOf, inflate, type Rect, roundOut, widthOf } from '../../geometry/rect.js';
import type { XmlDocument } from '../../xml/tree.js';
import type { CompareOptions } from '../options.js';
import { rectOf } from '../patches.js';
import type { InkMap, Leaf } from './ink-map.js';

/** Antialiasing reaches this far. */
const MARGIN = 1;
/** Other words in the same place may have ascenders and descenders that these lack. As a share of their height. */
const TEXT_MARGIN = 0.4;

export function selectorsIn({ ignore = [] }: CompareOptions): string[] {
  return [ignore].flat().filter((entry) => typeof entry === 'string');
}

export function rectanglesIn({ ignore = [] }: CompareOptions): Rect[] {
  return [ignore].flat().flatMap((entry) => (typeof entry === 'string' ? [] : rectOf(entry)));
}

/** Throws if a selector is invalid. */
export function withIgnoredHidden(options: CompareOptions): CompareOptions {
  const selectors = selectorsIn(options);
  return selectors.length === 0 ? options : { ...options, css: (options.css ?? '') + hidingRule(selectors) };
}

/** It is spelt without `:is()`, which other renderers do not know. */
function hidingRule(selectors: readonly string[]): string {
  const budget = new Budget();
  const walker = new TreeWalker({ declarations: new Map() } as unknown as XmlDocument, budget);
  const subjects = selectors.flatMap((selector) => {
    const list = parseComponents(selector, budget);
    // A bracket or a string that is still open would swallow what follows it.
    const isClosed = splitList(parseComponents(`${selector},*`, budget)).length > splitList(list).length;
    const compiled = isClosed ? compileSelectors(list, { walker, prefixes: new Map() }, false) : undefined;
    if (compiled?.every(({ pseudoElement }) => pseudoElement === undefined)) return splitList(list).map(textOf);
    throw optionError(`expected a CSS selector or a rectangle for ignore but received the string ${quote(selector)}`);
  });
  return `\n${subjects.map((subject) => `${subject}, ${subject} *`).join(', ')} { visibility: hidden !important }`;
}

/** The boxes of what `whole` paints and `hidden` does not. There are none if hiding it changes the image's size. */
export function boxesOfHidden(whole: InkMap, hidden: InkMap): Rect[] {
  if (!contains(whole.area, hidden.area) || !contains(hidden.area, whole.area)) return [];
  const keyOf = ({ box }: Leaf): string => String(Object.values(box));
  const left = new Map<string, number>();
  for (const key of hidden.leaves.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  const isGone = (leaf: Leaf): boolean => {
    const count = left.get(keyOf(leaf)) ?? 0;
    left.set(keyOf(leaf), count - 1);
    return count <= 0;
  };
  return whole.leaves.filter(isGone).map(({ box, isText }) => {
    const margin = isText ? TEXT_MARGIN * Math.min(widthOf(box), heightOf(box)) : 0;
    return roundOut(inflate(box, Math.max(margin, MARGIN)));
  });
}
