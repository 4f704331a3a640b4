// A flex container of one line.
import { resolve } from '../css/values/quantity.js';
import { type Alignment, BOTTOM, LEFT, RIGHT, TOP } from './box-style.js';
import type { Box, Content, Formatter, Laid, Layout, Part, Space } from './boxes.js';
import {
  across,
  addBaselines,
  constraintOf,
  down,
  hidesOverflow,
  insetsOf,
  marginsOf,
  sum,
  widest,
  withMargins,
} from './sizes.js';

interface Axis {
  readonly size: 'width' | 'height';
  readonly before: number;
  readonly after: number;
}

const HORIZONTAL: Axis = { size: 'width', before: LEFT, after: RIGHT };
const VERTICAL: Axis = { size: 'height', before: TOP, after: BOTTOM };

function isColumn({ box }: Box): boolean {
  return box.flexDirection.startsWith('column');
}

function gapsOf(container: Box): number {
  return (
    (isColumn(container) ? container.box.rowGap : container.box.columnGap) * Math.max(container.children.length - 1, 0)
  );
}

function outerSize(item: Laid, { size, before, after }: Axis): number {
  return item[size] + item.margin[before] + item.margin[after];
}

export const flex: Formatter = {
  widths(container, layout) {
    const all = container.children.map((child) => withMargins(child, layout));
    if (isColumn(container)) return widest(all);
    const gaps = gapsOf(container);
    return { least: sum(all.map(({ least }) => least)) + gaps, most: sum(all.map(({ most }) => most)) + gaps };
  },

  layOut(container, space, layout) {
    const [main, cross] = isColumn(container) ? [VERTICAL, HORIZONTAL] : [HORIZONTAL, VERTICAL];
    const items = (isColumn(container) ? layOutColumn : layOutRow)(container, space, layout);
    const heights = items.map((item) => outerSize(item, VERTICAL));
    const needed = isColumn(container) ? sum(heights) + gapsOf(container) : heights.reduce((a, b) => Math.max(a, b), 0);
    const insets = down(insetsOf(container.box, space.width));
    const height = space.height ?? constraintOf(container, 'height', undefined, insets).clamp(needed + insets) - insets;
    const room = { width: space.width, height };
    const starts = placeAlong(container, items, main, room[main.size]);

    const parts: Part[] = [];
    let baselines: Content['baselines'];
    for (const [i, item] of items.entries()) {
      if (cross === VERTICAL && stretches(item.box, container, cross))
        item.height = Math.max(item.height, height - down(item.margin));
      const offset = placeAcross(container, item, cross, room[cross.size]);
      const [x, y] = main === HORIZONTAL ? [starts[i], offset] : [offset, starts[i]];
      parts.push({ laid: item, x, y });
      baselines ??= addBaselines(undefined, item, y);
    }
    return { height, parts, baselines };
  },
};

function stretches({ box, style }: Box, container: Box, { size, before, after }: Axis): boolean {
  const isFree = (style[size] ?? 'auto') === 'auto' && box.margin[before] !== 'auto' && box.margin[after] !== 'auto';
  return isFree && (box.alignSelf ?? container.box.alignItems) === 'stretch';
}

/** Items grow or shrink in one step, and none below what its content needs unless it hides overflow. */
function layOutRow(container: Box, space: Space, layout: Layout): Laid[] {
  const { children } = container;
  const constraints = children.map((child) =>
    constraintOf(child, 'width', space.width, across(insetsOf(child.box, space.width))),
  );
  const margins = children.map((child) => marginsOf(child.box, space.width));
  const bases = children.map((child, i) => {
    const { flexBasis } = child.box;
    return flexBasis === 'auto'
      ? (constraints[i].given ?? layout.widthsOf(child).most)
      : resolve(flexBasis, space.width);
  });
  const free = space.width - gapsOf(container) - sum(bases) - sum(margins.map(across));
  const shares = children.map(({ box }, i) => (free > 0 ? box.flexGrow : box.flexShrink * bases[i]));
  const perShare = free / Math.max(sum(shares), 1);
  return children.map((child, i) => {
    const { least } = layout.contentWidthsOf(child);
    const isFloored = !hidesOverflow(child) && child.box.minWidth === undefined;
    const floor = isFloored ? Math.min(least, constraints[i].given ?? least) : 0;
    const width = constraints[i].clamp(Math.max(bases[i] + shares[i] * perShare, floor));
    const isStretched = space.height !== undefined && stretches(child, container, VERTICAL);
    return layout.layOut(
      child,
      space,
      width,
      isStretched ? Math.max((space.height ?? 0) - down(margins[i]), 0) : undefined,
    );
  });
}

function layOutColumn(container: Box, space: Space, layout: Layout): Laid[] {
  const items = container.children.map((child) =>
    layout.layOut(child, space, stretches(child, container, HORIZONTAL) ? undefined : layout.shrunkWidth(child, space)),
  );
  const free = (space.height ?? 0) - gapsOf(container) - sum(items.map((item) => outerSize(item, VERTICAL)));
  const perShare = Math.max(free, 0) / Math.max(sum(items.map(({ box }) => box.box.flexGrow)), 1);
  for (const item of items) item.height += Math.max(item.box.box.flexGrow, 0) * perShare;
  return items;
}

/** The room before the first item and between two, as shares of what is free. */
function distribution(alignment: Alignment, count: number, free: number): [before: number, between: number] {
  if (alignment === 'end') return [1, 0];
  if (alignment === 'center') return [0.5, 0];
  if (free <= 0) return [0, 0];
  if (alignment === 'space-between') return [0, 1 / Math.max(count - 1, 1)];
  if (alignment === 'space-around') return [0.5 / count, 1 / count];
  return alignment === 'space-evenly' ? [1 / (count + 1), 1 / (count + 1)] : [0, 0];
}

/** Where each item's border box starts. Auto margins take the free room before `justify-content` can. */
function placeAlong(container: Box, items: readonly Laid[], axis: Axis, length: number): number[] {
  const { justifyContent, flexDirection, rowGap, columnGap } = container.box;
  const isReversed = flexDirection.endsWith('reverse') !== (axis === HORIZONTAL && container.style.direction === 'rtl');
  const [before, after] = isReversed ? [axis.after, axis.before] : [axis.before, axis.after];
  const free = length - gapsOf(container) - sum(items.map((item) => outerSize(item, axis)));
  const isAuto = (item: Laid, side: number): number => Number(item.box.box.margin[side] === 'auto');
  const autoCount = free > 0 ? sum(items.map((item) => isAuto(item, before) + isAuto(item, after))) : 0;
  const perAuto = autoCount > 0 ? free / autoCount : 0;
  const [first, between] = autoCount > 0 ? [0, 0] : distribution(justifyContent, items.length, free);
  let pen = first * free;
  return items.map((item) => {
    const start = pen + item.margin[before] + isAuto(item, before) * perAuto;
    pen = start + item[axis.size] + item.margin[after] + isAuto(item, after) * perAuto;
    pen += between * free + (axis === HORIZONTAL ? columnGap : rowGap);
    return isReversed ? length - start - item[axis.size] : start;
  });
}

function placeAcross(container: Box, item: Laid, axis: Axis, length: number): number {
  const { margin, alignSelf = container.box.alignItems } = item.box.box;
  const free = length - outerSize(item, axis);
  const [isAutoBefore, isAutoAfter] = [margin[axis.before] === 'auto', margin[axis.after] === 'auto'];
  if (isAutoBefore || isAutoAfter)
    return item.margin[axis.before] + (isAutoBefore ? Math.max(free, 0) / (isAutoAfter ? 2 : 1) : 0);
  return item.margin[axis.before] + distribution(alignSelf, 1, free)[0] * free;
}
