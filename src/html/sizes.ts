// The arithmetic of the CSS box model.
import type { Length } from '../css/values/length.js';
import { resolve } from '../css/values/quantity.js';
import { BOTTOM, type BoxStyle, LEFT, RIGHT, TOP } from './box-style.js';
import type { Box, Content, Laid, Layout, Widths } from './boxes.js';

export function bordersOf({ borderWidth, hasBorder }: BoxStyle): number[] {
  return borderWidth.map((width, side) => (hasBorder[side] ? width : 0));
}

/** Border plus padding. Percentages on all sides are of the containing block's width. */
export function insetsOf(box: BoxStyle, whole: number): number[] {
  return bordersOf(box).map((border, side) => border + resolve(box.padding[side], whole));
}

export function marginsOf({ margin }: BoxStyle, whole: number): number[] {
  return margin.map((length) => (length === 'auto' ? 0 : resolve(length, whole)));
}

/** The initial `overflow` of a style is `hidden`, which suits SVG's viewports. Only elements are given HTML's. */
export function hidesOverflow({ style, isAnonymous }: Box): boolean {
  return !isAnonymous && style.overflow !== 'visible';
}

export function across(sides: readonly number[]): number {
  return sides[LEFT] + sides[RIGHT];
}

export function down(sides: readonly number[]): number {
  return sides[TOP] + sides[BOTTOM];
}

/** Sizes along one axis, all of the border box. `given` is undefined for `auto`. */
export interface Constraint {
  readonly given: number | undefined;
  clamp(size: number): number;
}

/** A percentage of an unknown `whole` counts as `auto`. */
export function constraintOf(
  { style, box }: Box,
  axis: 'width' | 'height',
  whole: number | undefined,
  insets: number,
): Constraint {
  const outer = (length: Length | 'auto' | undefined): number | undefined => {
    if (length === undefined || length === 'auto' || (whole === undefined && typeof length !== 'number'))
      return undefined;
    return resolve(length, whole ?? 0) + (box.sizesBorderBox ? 0 : insets);
  };
  const [least = 0, most = Infinity] = (
    axis === 'width' ? [box.minWidth, box.maxWidth] : [box.minHeight, box.maxHeight]
  ).map(outer);
  return { given: outer(style[axis]), clamp: (size) => Math.max(Math.min(size, most), least, insets) };
}

export function withMargins(box: Box, layout: Layout): Widths {
  const { least, most } = layout.widthsOf(box);
  const margins = across(marginsOf(box.box, 0));
  return { least: least + margins, most: most + margins };
}

export function widest(all: readonly Widths[]): Widths {
  return all.reduce((a, b) => ({ least: Math.max(a.least, b.least), most: Math.max(a.most, b.most) }), {
    least: 0,
    most: 0,
  });
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** How far a box's content is from its top. A cell that is taller than its content aligns it. */
export function contentTop({ box, height, inset, content }: Laid): number {
  const { verticalAlign } = box.box;
  const share = box.kind !== 'cell' ? 0 : verticalAlign === 'middle' ? 0.5 : verticalAlign === 'bottom' ? 1 : 0;
  return inset[TOP] + share * Math.max(height - down(inset) - content.height, 0);
}

/** Extends a container's baselines with those of a child whose top is at `y`. */
export function addBaselines(baselines: Content['baselines'], child: Laid, y: number): Content['baselines'] {
  if (!child.content.baselines) return baselines;
  const [first, last] = child.content.baselines.map((baseline) => baseline + y + contentTop(child));
  return [baselines?.[0] ?? first, last];
}
