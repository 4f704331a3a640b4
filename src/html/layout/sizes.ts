// The arithmetic of the CSS box model.
import { resolve } from '../../css/values/quantity.js';
import type { Point } from '../../geometry/matrix.js';
import { insetsOf, marginsOf } from '../style/edges.js';
import { BOTTOM, LEFT, RIGHT, type Sides, TOP } from '../style/properties.js';
import type { Size, SizeKeyword } from '../style/values.js';
import type { Box, Framed } from '../tree/boxes.js';
import type { BoxFragment, Constraint, Content, Layout, Space, Widths } from './fragments.js';

export function across(sides: Sides<number>): number {
  return sides[LEFT] + sides[RIGHT];
}

export function down(sides: Sides<number>): number {
  return sides[TOP] + sides[BOTTOM];
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Or zero, if that is more. */
export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

export function widest(all: readonly Widths[]): Widths {
  return { least: largest(all.map(({ least }) => least)), most: largest(all.map(({ most }) => most)) };
}

export function widened({ least, most }: Widths, by: number): Widths {
  return { least: least + by, most: most + by };
}

export function withMargins(box: Box, layout: Layout): Widths {
  return widened(layout.widthsOf(box), across(marginsOf(box.box, 0)));
}

/** The lower bound wins over the upper. */
export function clamp(size: number, { least, most }: Widths): number {
  return Math.max(Math.min(size, most), least);
}

export const UNBOUNDED: Widths = { least: 0, most: Infinity };

/** What a size means along one axis of a box. A percentage of an unknown `whole` counts as `auto`. */
export interface Measures {
  readonly whole: number | undefined;
  readonly insets: number;
  ofKeyword(keyword: SizeKeyword): number | undefined;
}

/** The size of the border box, or undefined for `auto`. */
export function borderBoxSize(size: Size, { box }: Framed, { whole, insets, ofKeyword }: Measures): number | undefined {
  if (typeof size === 'string') return size === 'auto' ? undefined : ofKeyword(size);
  if (whole === undefined && typeof size !== 'number') return undefined;
  return Math.max(resolve(size, whole ?? 0) + (box.boxSizing === 'border-box' ? 0 : insets), insets);
}

export function constraintOf(sizes: readonly Size[], framed: Framed, measures: Measures): Constraint {
  const [given, least = measures.insets, most = Infinity] = sizes.map((size) => borderBoxSize(size, framed, measures));
  return { given, least, most };
}

export function heightMeasuresOf({ box }: Framed, within: Space | undefined): Measures {
  const room = within?.height === undefined ? undefined : within.height - down(marginsOf(box, within.width));
  return {
    whole: within?.height,
    insets: down(insetsOf(box, within?.width ?? 0)),
    ofKeyword: (keyword) => (keyword === 'stretch' ? room : undefined),
  };
}

export function heightConstraintOf(framed: Framed, within: Space | undefined): Constraint {
  const { height, minHeight, maxHeight } = framed.box;
  return constraintOf([height, minHeight, maxHeight], framed, heightMeasuresOf(framed, within));
}

/** Conversions between the width and the height of a border box that keeps its proportions. */
export interface Proportions {
  widthFor(height: number): number;
  heightFor(width: number): number;
}

export function proportionsOf({ box, replaced }: Box, whole: number): Proportions | undefined {
  const { ratio: declared, isAuto } = box.aspectRatio;
  const ratio = (isAuto && replaced?.ratio) || declared;
  if (!ratio) return undefined;
  const inset = insetsOf(box, whole);
  const [x, y] = !isAuto && box.boxSizing === 'border-box' ? [0, 0] : [across(inset), down(inset)];
  return {
    widthFor: (height) => Math.max((height - y) * ratio + x, across(inset)),
    heightFor: (width) => Math.max((width - x) / ratio + y, down(inset)),
  };
}

const UNMOVED: Point = { x: 0, y: 0 };

/** How far `position: relative` moves something. Of two opposite offsets, that of the start counts. */
export function shiftOf({ box, style }: Framed, within: Space): Point {
  if (box.position !== 'relative') return UNMOVED;
  const offset = (side: number, whole: number | undefined): number | undefined => {
    const length = box.offsets[side];
    if (length === 'auto' || (whole === undefined && typeof length !== 'number')) return undefined;
    return resolve(length, whole ?? 0) * (side === TOP || side === LEFT ? 1 : -1);
  };
  const [left, right] = [offset(LEFT, within.width), offset(RIGHT, within.width)];
  const x = style.direction === 'rtl' ? (right ?? left) : (left ?? right);
  return { x: x ?? 0, y: offset(TOP, within.height) ?? offset(BOTTOM, within.height) ?? 0 };
}

/** From the top of a box to its first or last baseline. */
export function baselineOf({ content, contentTop }: BoxFragment, which: 'first' | 'last'): number | undefined {
  return content.baselines && contentTop + content.baselines[which === 'first' ? 0 : 1];
}

/** Extends a container's baselines with those of a child whose top is at `y`. */
export function addBaselines(baselines: Content['baselines'], child: BoxFragment, y: number): Content['baselines'] {
  if (!child.content.baselines) return baselines;
  const [first, last] = child.content.baselines.map((baseline) => baseline + y + child.contentTop);
  return [baselines?.[0] ?? first, last];
}
