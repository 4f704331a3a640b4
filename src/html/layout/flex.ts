// A flex container, after CSS Flexbox §9. Both axes are worked out from where their items start, and flipped last.
import { resolve } from '../../css/values/quantity.js';
import { insetsOf } from '../style/edges.js';
import { BOTTOM, LEFT, RIGHT, TOP } from '../style/properties.js';
import type { Alignment } from '../style/values.js';
import { type Box, isOutOfFlow } from '../tree/boxes.js';
import { distribution, type Orientation } from './align.js';
import { alignmentOf, contributionOf, type Item, isColumn, itemOf } from './flex-items.js';
import { breakIntoLines, lengthOf, resolveLengths } from './flex-lengths.js';
import type { BoxFragment, Content, Formatter, Layout, Placed, Space, StaticPosition, Widths } from './fragments.js';
import { baselineOf, clamp, down, heightConstraintOf, largest, sum, UNBOUNDED, widest, withMargins } from './sizes.js';

interface Axis extends Orientation {
  readonly size: 'width' | 'height';
  /** The sides of an item towards where the items start and end. */
  readonly before: number;
  readonly after: number;
  readonly gap: number;
}

function axisOf({ box, style }: Box, isHorizontal: boolean, isReversed: boolean, space: Space): Axis {
  const isFlipped = isReversed !== (isHorizontal && style.direction === 'rtl');
  const sides = isHorizontal ? [LEFT, RIGHT] : [TOP, BOTTOM];
  const [before, after] = isFlipped ? sides.reverse() : sides;
  const gap = isHorizontal ? resolve(box.columnGap, space.width) : resolve(box.rowGap, space.height ?? 0);
  return { size: isHorizontal ? 'width' : 'height', before, after, gap, isHorizontal, isReversed, isFlipped };
}

function outerSize(fragment: BoxFragment, { size, before, after }: Axis): number {
  return fragment[size] + fragment.margin[before] + fragment.margin[after];
}

export const flex: Formatter = {
  widths(container, layout) {
    const items = container.children.filter((child) => !isOutOfFlow(child));
    const wraps = container.box.flexWrap !== 'nowrap';
    const all = items.map((child) => withMargins(child, layout));
    if (isColumn(container)) return wraps ? wrappedColumnWidths(container, items, widest(all), layout) : widest(all);
    const gaps = resolve(container.box.columnGap, 0) * Math.max(all.length - 1, 0);
    const flexed = items.map((child, i) => contributionOf(child, all[i], layout));
    const least = wraps ? widest(all).least : sum(flexed.map((item) => item.least)) + gaps;
    return { least, most: Math.max(sum(flexed.map(({ most }) => most)) + gaps, least) };
  },
  layOut: (container, space, layout) => new FlexLayout(container, space, layout).layOut(),
};

/** Columns that wrap stand side by side, each as wide as its widest item. */
function wrappedColumnWidths(container: Box, items: readonly Box[], widestItem: Widths, layout: Layout): Widths {
  const bounds = heightConstraintOf(container, undefined);
  const room = clamp(bounds.given ?? Infinity, bounds) - down(insetsOf(container.box, 0));
  const space = { width: widestItem.most, height: bounds.given === undefined ? undefined : room };
  const lines = breakIntoLines(
    items.map((child) => itemOf(child, container, space, layout)),
    room,
    resolve(container.box.rowGap, space.height ?? 0),
  );
  const widths = lines.map((line) => largest(line.map(({ child }) => withMargins(child, layout).most)));
  const gaps = resolve(container.box.columnGap, 0) * Math.max(lines.length - 1, 0);
  return { least: widestItem.least, most: sum(widths) + gaps };
}

/** An item at its size on the main axis. */
interface Sized {
  readonly item: Item;
  readonly fragment: BoxFragment;
}

class FlexLayout {
  readonly #container: Box;
  readonly #space: Space;
  readonly #layout: Layout;
  readonly #main: Axis;
  readonly #cross: Axis;

  constructor(container: Box, space: Space, layout: Layout) {
    const { flexDirection, flexWrap } = container.box;
    this.#container = container;
    this.#space = space;
    this.#layout = layout;
    this.#main = axisOf(container, !isColumn(container), flexDirection.endsWith('reverse'), space);
    this.#cross = axisOf(container, isColumn(container), flexWrap === 'wrap-reverse', space);
  }

  layOut(): Content {
    const [container, space, main, cross] = [this.#container, this.#space, this.#main, this.#cross];
    const { heights = UNBOUNDED } = space;
    const lengthOn = (axis: Axis, needed: number): number =>
      axis.isHorizontal ? space.width : (space.height ?? clamp(needed, heights));
    const wraps = container.box.flexWrap !== 'nowrap';
    const items = container.children
      .filter((child) => !isOutOfFlow(child))
      .map((child) => itemOf(child, container, space, this.#layout));
    const itemLines = wraps ? breakIntoLines(items, lengthOn(main, Infinity), main.gap) : [items];
    const mainNeeded = largest(itemLines.map((line) => lengthOf(line, main.gap)));
    const mainLength = lengthOn(main, mainNeeded);
    const lines = itemLines.map((line) => this.#sizeAlong(line, mainLength));

    const thicknesses = lines.map((line) => this.#thicknessOf(line));
    const crossNeeded = sum(thicknesses) + cross.gap * Math.max(lines.length - 1, 0);
    const crossLength = lengthOn(cross, crossNeeded);
    const free = crossLength - crossNeeded;
    const { alignContent } = container.box;
    const extra = !wraps ? free : alignContent.to === 'stretch' ? Math.max(free, 0) / lines.length : 0;
    const [before, between] = wraps ? distribution(alignContent, lines.length, free, cross) : [0, 0];

    let pen = before * free;
    const placed = lines.map((line, i) => {
      const thickness = thicknesses[i] + extra;
      const parts = this.#placeLine(line, pen, thickness, mainLength, crossLength);
      pen += thickness + cross.gap + between * free;
      return parts;
    });
    const [width, height] = main.isHorizontal ? [mainLength, crossLength] : [crossLength, mainLength];
    const positioned = container.children
      .filter(isOutOfFlow)
      .map((child) => this.#staticPositionOf(child, width, height));
    const baseline = this.#baselineOf(lines[0] ?? [], placed[0] ?? []);
    return {
      height: space.height === undefined ? height : main.isHorizontal ? crossNeeded : mainNeeded,
      parts: [...placed.flat(), ...positioned],
      baselines: baseline === undefined ? undefined : [baseline, baseline],
    };
  }

  #sizeAlong(line: readonly Item[], length: number): Sized[] {
    const sizes = resolveLengths(line, length, this.#main.gap, this.#layout.typesetter.meter.budget);
    return line.map((item, i) => ({ item, fragment: this.#layOutItem(item, sizes[i], item.crossSize) }));
  }

  #layOutItem({ child }: Item, mainSize: number, crossSize: number | undefined): BoxFragment {
    if (this.#main.isHorizontal) return this.#layout.layOut(child, this.#space, { width: mainSize, height: crossSize });
    const isHeightIndefinite = this.#space.height === undefined && typeof child.box.height !== 'number';
    return this.#layout.layOut(child, this.#space, { width: crossSize, height: mainSize, isHeightIndefinite });
  }

  /** From the outer edge where an item starts on the cross axis to its baseline, if it is aligned by that. */
  #ascentOf({ item, fragment }: Sized): number | undefined {
    const { before, isFlipped, isHorizontal, size } = this.#cross;
    if (item.alignment.to !== 'baseline' || hasAutoMargin(fragment, this.#cross)) return undefined;
    // Across a column there is no baseline, and the left edge stands in for one.
    const baseline = isHorizontal ? 0 : (baselineOf(fragment, 'first') ?? fragment.height);
    return fragment.margin[before] + (isFlipped ? fragment[size] - baseline : baseline);
  }

  #thicknessOf(line: readonly Sized[]): number {
    const ascent = largest(line.map((sized) => this.#ascentOf(sized) ?? 0));
    return largest(
      line.map((sized) => outerSize(sized.fragment, this.#cross) + ascent - (this.#ascentOf(sized) ?? ascent)),
    );
  }

  #placeLine(
    line: readonly Sized[],
    start: number,
    thickness: number,
    mainLength: number,
    crossLength: number,
  ): Placed[] {
    const [main, cross] = [this.#main, this.#cross];
    const ascent = largest(line.map((sized) => this.#ascentOf(sized) ?? 0));
    const starts = placeAlong(
      line.map(({ fragment }) => fragment),
      this.#container.box.justifyContent,
      main,
      mainLength,
    );
    return line.map((sized, i) => {
      const fragment = sized.item.stretches ? this.#stretched(sized, thickness) : sized.fragment;
      const own = this.#ascentOf(sized);
      const offset =
        own === undefined
          ? placeAlong(
              [fragment],
              hasAutoMargin(fragment, cross) ? AT_START : sized.item.alignment,
              cross,
              thickness,
            )[0]
          : ascent - own + fragment.margin[cross.before];
      const along = main.isFlipped ? mainLength - starts[i] - fragment[main.size] : starts[i];
      const across = cross.isFlipped ? crossLength - start - offset - fragment[cross.size] : start + offset;
      return main.isHorizontal
        ? { fragment, x: along, y: across, isAtomic: true }
        : { fragment, x: across, y: along, isAtomic: true };
    });
  }

  #stretched({ item, fragment }: Sized, thickness: number): BoxFragment {
    const cross = this.#cross;
    const bounds = cross.isHorizontal
      ? this.#layout.widthConstraintOf(item.child, this.#space)
      : heightConstraintOf(item.child, this.#space);
    const size = clamp(thickness - fragment.margin[cross.before] - fragment.margin[cross.after], bounds);
    return size === item.crossSize ? fragment : this.#layOutItem(item, fragment[this.#main.size], size);
  }

  /** As if it were the only item. */
  #staticPositionOf(positioned: Box, width: number, height: number): StaticPosition {
    const shareOn = (axis: Axis, alignment: Alignment): number => {
      const [share] = distribution(alignment, 1, 1, axis);
      return axis.isFlipped ? 1 - share : share;
    };
    const along = shareOn(this.#main, this.#container.box.justifyContent);
    const across = shareOn(this.#cross, alignmentOf(positioned, this.#container));
    const [anchorX, anchorY] = this.#main.isHorizontal ? [along, across] : [across, along];
    return { positioned, x: anchorX * width, y: anchorY * height, anchorX, anchorY };
  }

  /** That of the items that are aligned by it, or else of the first. An item without text stands on its bottom edge. */
  #baselineOf(line: readonly Sized[], placed: readonly Placed[]): number | undefined {
    const part =
      placed[
        Math.max(
          line.findIndex((sized) => this.#main.isHorizontal && this.#ascentOf(sized) !== undefined),
          0,
        )
      ];
    return part && part.y + (baselineOf(part.fragment, 'first') ?? part.fragment.height);
  }
}

const AT_START: Alignment = { to: 'flex-start', isSafe: false };

function hasAutoMargin({ box: { box } }: BoxFragment, { before, after }: Axis): boolean {
  return box.margin[before] === 'auto' || box.margin[after] === 'auto';
}

/** Where each border box starts. Auto margins take the free room before the alignment can. */
function placeAlong(items: readonly BoxFragment[], alignment: Alignment, axis: Axis, length: number): number[] {
  const { before, after, gap } = axis;
  const free = length - gap * (items.length - 1) - sum(items.map((item) => outerSize(item, axis)));
  const isAuto = (item: BoxFragment, side: number): number => Number(item.box.box.margin[side] === 'auto');
  const autoCount = sum(items.map((item) => isAuto(item, before) + isAuto(item, after)));
  const perAuto = autoCount > 0 ? Math.max(free, 0) / autoCount : 0;
  const [first, between] = perAuto > 0 ? [0, 0] : distribution(alignment, items.length, free, axis);
  let pen = first * free;
  return items.map((item) => {
    const start = pen + item.margin[before] + isAuto(item, before) * perAuto;
    pen = start + item[axis.size] + item.margin[after] + isAuto(item, after) * perAuto + between * free + gap;
    return start;
  });
}
