// All that a box paints of its own: shadows, background, border and outline.
import { COST } from '../../base/costs.js';
import { usedColor } from '../../css/values/color.js';
import type { Shadow } from '../../css/values/shadow.js';
import { hasArea, inflate, translateRect, union } from '../../geometry/rect.js';
import {
  insetRounded,
  isRounded,
  type RoundedRect,
  roundedPath,
  roundedPrimitive,
  roundedRect,
} from '../../geometry/rounded-rect.js';
import { boundsOfAll } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import type { DocumentState } from '../../svg/document/state.js';
import { blurred } from '../../svg/text/shadows.js';
import { edgesOf } from '../style/edges.js';
import { mapSides } from '../style/properties.js';
import type { Framed } from '../tree/boxes.js';
import { hasImages, paintBackground } from './background.js';
import { paintBorder } from './border.js';
import { clippedBy, filled, insetBy, type Outlines, squared } from './shapes.js';

export function hasFrame({ style, box }: Framed): boolean {
  const hasLines = box.borderStyle.some((side) => side !== 'none') || box.outline.style !== 'none';
  const hasFill = usedColor(style.backgroundColor, style).a > 0 || hasImages(box.background);
  return style.visibility === 'visible' && (hasFill || hasLines || box.shadows.length > 0);
}

/** From the bottom up. The outline is not among them, since it lies over the content. */
export function paintFrame(
  framed: Framed,
  outlines: Outlines,
  background: readonly SceneNode[],
  state: DocumentState,
): SceneNode[] {
  const { style, box } = framed;
  const [outer, inner] = [outlines['border-box'], outlines['padding-box']];
  state.budget.spend(background.length * COST.boxShape + box.shadows.length * COST.shadow);
  const cast = (isInset: boolean, paint: (shadow: Shadow, color: Color) => SceneNode | undefined): SceneNode[] =>
    box.shadows.flatMap((shadow) => {
      const node = shadow.isInset === isInset && paint(shadow, usedColor(shadow.color, style));
      return node ? blurred([node], shadow.blur) : [];
    });
  const outside = cast(false, (shadow, color) => {
    const shape = spread(outer, shadow, shadow.spread);
    return hasArea(shape.area) ? filled(roundedPrimitive(shape), color) : undefined;
  });
  const inside = cast(true, (shadow, color) => {
    const hole = spread(inner, shadow, -shadow.spread);
    const around = squared(inflate(union(inner.area, hole.area), 2 * shadow.blur + 1));
    return filled(roundedPath(around, hole), color);
  });
  const beyond = (): SceneNode =>
    filled(roundedPath(squared(inflate(union(boundsOfAll(outside), outer.area), 1)), outer));
  // Beneath a background that hides it, a shadow goes on. Cut off, it would leave a seam along the curves.
  const isHidden =
    background.length > 0 &&
    usedColor(style.backgroundColor, style).a === 1 &&
    box.background.clip.every((clip) => clip === 'border-box');
  return [
    ...(outside.length === 0 || isHidden ? outside : clippedBy(outside, beyond())),
    ...background,
    ...clippedBy(inside, filled(roundedPrimitive(inner))),
    ...(hasArea(outer.area) ? paintBorder(shadedEdges(framed), outer, state.budget) : []),
  ];
}

/** The frame with the box's own background. */
export function paintOwnFrame(
  framed: Framed,
  outlines: Outlines,
  glyphs: readonly SceneNode[],
  state: DocumentState,
): SceneNode[] {
  const edges = edgesOf(framed);
  const outer = outlines['border-box'];
  // A background stops beneath a border that hides it, or it would tinge the border's smooth outer edge.
  const isCovered =
    isRounded(outer) && edges.every(({ style, width, color }) => style === 'solid' && width > 0 && color.a === 1);
  const painted = isCovered
    ? insetRounded(
        outer,
        edges.map(({ width }) => width / 2),
      )
    : outer;
  return paintFrame(
    framed,
    outlines,
    paintBackground(framed, outlines, { ...outlines, 'border-box': painted }, glyphs, state),
    state,
  );
}

/** A corner that is nearly square stays so: its radius grows by less than the spread. */
function spread({ area, radii }: RoundedRect, { x, y }: Shadow, by: number): RoundedRect {
  const grown = (radius: number): number => radius + by * (radius < by ? 1 + (radius / by - 1) ** 3 : 1);
  return roundedRect(
    inflate(translateRect(area, x, y), by),
    radii.map((radius) => ({ x: grown(radius.x), y: grown(radius.y) })),
  );
}

const LIGHT_GREY: Color = { r: 238 / 255, g: 238 / 255, b: 238 / 255, a: 1 };

/** Outside tables, a border in relief that is given no colour is light grey, as the line of an `hr` is. */
function shadedEdges(framed: Framed): ReturnType<typeof edgesOf> {
  const { borderColor, display } = framed.box;
  return mapSides(edgesOf(framed), (edge, side) => {
    const isGrey =
      borderColor[side] === 'currentcolor' && /set|groove|ridge/.test(edge.style) && !display.includes('table');
    return isGrey ? { ...edge, color: LIGHT_GREY } : edge;
  });
}

export function paintOutline(
  { box: { outline }, style }: Framed,
  outlines: Outlines,
  { budget }: DocumentState,
): SceneNode[] {
  if (outline.style === 'none') return [];
  const edge = { width: outline.width, style: outline.style, color: usedColor(outline.color, style) };
  return paintBorder(
    [edge, edge, edge, edge],
    insetBy(outlines['border-box'], -Math.trunc(outline.offset) - outline.width),
    budget,
  );
}
