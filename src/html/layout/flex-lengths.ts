// The main sizes of flex items: which line each goes on, and how they share its room.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import type { Widths } from './fragments.js';
import { clamp, sum } from './sizes.js';

/** Sizes of its border box along the main axis. */
export interface Flexible extends Widths {
  readonly base: number;
  readonly insets: number;
  readonly margins: number;
  readonly grow: number;
  readonly shrink: number;
}

/** Browsers add up sizes in 64ths of a pixel, each rounded down, so three thirds fit. */
const SLACK = 1 / 64;

/** The room that the items take before any grows or shrinks. */
export function lengthOf(items: readonly Flexible[], gap: number): number {
  return sum(items.map((item) => clamp(item.base, item) + item.margins)) + gap * Math.max(items.length - 1, 0);
}

export function breakIntoLines<Item extends Flexible>(items: readonly Item[], room: number, gap: number): Item[][] {
  const lines: Item[][] = [];
  let used = 0;
  for (const item of items) {
    const length = lengthOf([item], 0);
    const fits = lines.length > 0 && used + gap + length <= room + SLACK;
    if (fits) lines[lines.length - 1].push(item);
    else lines.push([item]);
    used = fits ? used + gap + length : length;
  }
  return lines;
}

/**
 * CSS Flexbox §9.7. The free room is shared among the items that are not frozen. Those that their bounds push the
 * way of the sum of all such pushes are frozen there, and the rest try again. Each round freezes at least one.
 */
export function resolveLengths(items: readonly Flexible[], room: number, gap: number, budget: Budget): number[] {
  const isGrowing = lengthOf(items, gap) < room;
  const factorOf = (item: Flexible): number => (isGrowing ? item.grow : item.shrink);
  const weightOf = (item: Flexible): number => (isGrowing ? item.grow : item.shrink * (item.base - item.insets));
  const sizes = items.map((item) => clamp(item.base, item));
  let flexing = [...items.keys()].filter(
    (i) => factorOf(items[i]) > 0 && (isGrowing ? items[i].base <= sizes[i] : items[i].base >= sizes[i]),
  );
  const inside = room - gap * (items.length - 1) - sum(items.map(({ margins }) => margins));
  let firstFree: number | undefined;
  while (flexing.length > 0) {
    budget.spend(items.length * COST.flexRoundItem);
    for (const i of flexing) sizes[i] = items[i].base;
    let free = inside - sum(sizes);
    firstFree ??= free;
    // Factors that add up to less than one ask for only that share.
    const asked = firstFree * sum(flexing.map((i) => factorOf(items[i])));
    if (Math.abs(asked) < Math.abs(free)) free = asked;
    const perWeight = free / sum(flexing.map((i) => weightOf(items[i])));
    const pushes = flexing.map((i) => {
      const wanted = items[i].base + (weightOf(items[i]) * perWeight || 0);
      sizes[i] = clamp(wanted, items[i]);
      return sizes[i] - wanted;
    });
    const way = Math.sign(sum(pushes));
    flexing = way ? flexing.filter((_, k) => Math.sign(pushes[k]) !== way) : [];
  }
  return sizes;
}
