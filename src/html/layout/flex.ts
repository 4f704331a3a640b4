// A flex container, after CSS Flexbox §9. Both axes are worked out from where their items start, and flipped last.
import { resolve } from '../../css/values/quantity.js';
import { BOTTOM, LEFT, RIGHT, TOP } from '../style/properties.js';
import type { Alignment } from '../style/values.js';
import { type Box, isOutOfFlow } from '../tree/boxes.js';
import { distribution, type Orientation } from './align.js';
import { alignmentOf, type Item, isColumn, itemOf } from './flex-items.js';
import { breakIntoLines, lengthOf, resolveLengths } from './flex-lengths.js';
import type { Content, Formatter, Laid, Layout, Placed, Space, StaticPosition } from './laid.js';
import { baselineOf, clamp, heightConstraintOf, largest, sum, UNBOUNDED, widest, withMargins } from './sizes.js';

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

function outerSize(laid: Laid, { size, before, after }: Axis): number {
  return laid[size] + laid.margin[before] + laid.margin[after];
}

export const flex: Formatter = {
  widths(container, layout) {
    const all = container.children.filter((child) => !isOutOfFlow(child)).map((child) => withMargins(child, layout));
    if (isColumn(container)) return widest(all);
    const gaps = resolve(container.box.columnGap, 0) * Math.max(all.length - 1, 0);
    const least = container.box.flexWrap === 'nowrap' ? sum(all.map((item) => item.least)) + gaps : widest(all).least;
    return { least, most: sum(all.map(({ most }) => most)) + gaps };
  },
  layOut: (container, space, layout) => new FlexLayout(container, space, layout).layOut(),
};

/** An item at its size on the main axis. */
interface Sized {
  readonly item: Item;
  readonly laid: Laid;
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
    return line.map((item, i) => ({ item, laid: this.#layOutItem(item, sizes[i], item.crossSize) }));
  }

  #layOutItem({ child }: Item, mainSize: number, crossSize: number | undefined): Laid {
    if (this.#main.isHorizontal) return this.#layout.layOut(child, this.#space, { width: mainSize, height: crossSize });
    const isHeightIndefinite = this.#space.height === undefined && typeof child.box.height !== 'number';
    return this.#layout.layOut(child, this.#space, { width: crossSize, height: mainSize, isHeightIndefinite });
  }

  /** From the outer edge where an item starts on the cross axis to its baseline, if it is aligned by that. */
  #ascentOf({ item, laid }: Sized): number | undefined {
    const { before, after, isFlipped, isHorizontal } = this.#cross;
    const { margin } = item.child.box;
    if (item.alignment.to !== 'baseline' || isHorizontal || margin[before] === 'auto' || margin[after] === 'auto')
      return undefined;
    const baseline = baselineOf(laid, 'first') ?? laid.height;
    return laid.margin[before] + (isFlipped ? laid.height - baseline : baseline);
  }

  #thicknessOf(line: readonly Sized[]): number {
    const ascent = largest(line.map((sized) => this.#ascentOf(sized) ?? 0));
    return largest(
      line.map((sized) => outerSize(sized.laid, this.#cross) + ascent - (this.#ascentOf(sized) ?? ascent)),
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
      line.map(({ laid }) => laid),
      this.#container.box.justifyContent,
      main,
      mainLength,
    );
    return line.map((sized, i) => {
      const laid = sized.item.stretches ? this.#stretched(sized, thickness) : sized.laid;
      const own = this.#ascentOf(sized);
      const offset =
        own === undefined
          ? placeAlong([laid], sized.item.alignment, cross, thickness)[0]
          : ascent - own + laid.margin[cross.before];
      const along = main.isFlipped ? mainLength - starts[i] - laid[main.size] : starts[i];
      const athwart = cross.isFlipped ? crossLength - start - offset - laid[cross.size] : start + offset;
      return main.isHorizontal
        ? { laid, x: along, y: athwart, isAtomic: true }
        : { laid, x: athwart, y: along, isAtomic: true };
    });
  }

  #stretched({ item, laid }: Sized, thickness: number): Laid {
    const cross = this.#cross;
    const bounds = cross.isHorizontal
      ? this.#layout.widthConstraintOf(item.child, this.#space)
      : heightConstraintOf(item.child, this.#space);
    const size = clamp(thickness - laid.margin[cross.before] - laid.margin[cross.after], bounds);
    return size === item.crossSize ? laid : this.#layOutItem(item, laid[this.#main.size], size);
  }

  /** As if it were the only item. */
  #staticPositionOf(positioned: Box, width: number, height: number): StaticPosition {
    const shareOn = (axis: Axis, alignment: Alignment): number => {
      const [share] = distribution(alignment, 1, 1, axis);
      return axis.isFlipped ? 1 - share : share;
    };
    const along = shareOn(this.#main, this.#container.box.justifyContent);
    const athwart = shareOn(this.#cross, alignmentOf(positioned, this.#container));
    const [shareX, shareY] = this.#main.isHorizontal ? [along, athwart] : [athwart, along];
    return { positioned, x: shareX * width, y: shareY * height, shareX, shareY };
  }

  /** That of the items that are aligned by it, or else of the first. An item without text stands on its bottom edge. */
  #baselineOf(line: readonly Sized[], placed: readonly Placed[]): number | undefined {
    const part =
      placed[
        Math.max(
          line.findIndex((sized) => this.#ascentOf(sized) !== undefined),
          0,
        )
      ];
    return part && part.y + (baselineOf(part.laid, 'first') ?? part.laid.height);
  }
}

/** Where each border box starts. Auto margins take the free room before the alignment can. */
function placeAlong(items: readonly Laid[], alignment: Alignment, axis: Axis, length: number): number[] {
  const { before, after, gap } = axis;
  const free = length - gap * (items.length - 1) - sum(items.map((item) => outerSize(item, axis)));
  const isAuto = (item: Laid, side: number): number => Number(item.box.box.margin[side] === 'auto');
  const autoCount = sum(items.map((item) => isAuto(item, before) + isAuto(item, after)));
  const perAuto = autoCount > 0 ? Math.max(free, 0) / autoCount : 0;
  const [first, between] = autoCount > 0 ? [0, 0] : distribution(alignment, items.length, free, axis);
  let pen = first * free;
  return items.map((item) => {
    const start = pen + item.margin[before] + isAuto(item, before) * perAuto;
    pen = start + item[axis.size] + item.margin[after] + isAuto(item, after) * perAuto + between * free + gap;
    return start;
  });
}
