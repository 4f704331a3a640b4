// What is done to a box as a whole: its transform, filter, clip, mask, opacity and blending.
import { COST } from '../../base/costs.js';
import { IDENTITY, isInvertible, multiply, translation } from '../../geometry/matrix.js';
import { EVERYWHERE, heightOf, type Rect, rect, rectAt, translateRect, widthOf } from '../../geometry/rect.js';
import { roundedPrimitive } from '../../geometry/rounded-rect.js';
import { createGroup, createRectClip } from '../../scene/build.js';
import { place } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import { derive, type ElementContext } from '../../svg/document/element-context.js';
import { clipOf } from '../../svg/paint/clip-path.js';
import { hasEffects } from '../../svg/paint/effects.js';
import { maskOf } from '../../svg/paint/mask.js';
import { boxTransformOf } from '../../svg/space/transform.js';
import type { BoxFragment } from '../layout/fragments.js';
import { type Framed, hasTransform, isOutOfFlow } from '../tree/boxes.js';
import { layeredMask } from './mask.js';
import { filled, type Outlines, outlinesOf } from './shapes.js';

export function hasBoxEffects(framed: Framed): boolean {
  return hasEffects(framed.style) || hasTransform(framed) || isCut(framed);
}

function isCut(framed: Framed): boolean {
  return isOutOfFlow(framed) && framed.style.clip !== EVERYWHERE;
}

/** Where a box is painted. Along an axis that is turned or scaled, browsers first move it onto a whole pixel. */
export function areaAt({ box, width, height }: BoxFragment, x: number, y: number, outer: ElementContext): Rect {
  if (!hasTransform(box)) return rectAt(x, y, width, height);
  const { a, b, c, d } = boxTransformOf(box.element, box.style, derive(outer, { viewport: { width, height } }));
  const isUpright = b === 0 && c === 0;
  return rectAt(isUpright && a === 1 ? x : Math.round(x), isUpright && d === 1 ? y : Math.round(y), width, height);
}

/** `area` is the border box. The effects work in a space that has its corner at the origin. */
export function withBoxEffects(
  nodes: readonly SceneNode[],
  { box, inset }: BoxFragment,
  area: Rect,
  outer: ElementContext,
): SceneNode | undefined {
  const { element, style } = box;
  const [left, top] = [Math.round(area.left), Math.round(area.top)];
  const [width, height] = [widthOf(area), heightOf(area)];
  const context = derive(outer, { viewport: { width, height } });
  const own = hasTransform(box) ? boxTransformOf(element, style, context) : IDENTITY;
  if (!isInvertible(own)) return undefined;
  const transform = multiply(translation(left, top), own);
  const outlines = outlinesOf(box.box, translateRect(area, -left, -top), inset);
  const bounds = (): Rect => rect(0, 0, width, height);
  let content: SceneNode = createGroup(nodes, { transform: translation(-left, -top) });
  if (isCut(box)) content = createGroup([content], { clip: createRectClip(withAutoSides(style.clip, bounds())) });
  return createGroup([content], {
    transform,
    filters: context.state.filtersOf?.({ element, style, context, box: bounds, transform }),
    clip: shapeClip(box, outlines, context) ?? clipOf(element, style, context, content, bounds),
    mask:
      typeof style.maskImage === 'string'
        ? maskOf(element, style, context, bounds)
        : layeredMask(box, content, context, outlines),
    opacity: style.opacity,
    blend: style.mixBlendMode,
    isolated: style.isolation === 'isolate' || (content.kind === 'group' && content.holdsBlending),
  });
}

/** A side of `clip` that is `auto` is that of the box. */
function withAutoSides(clip: Rect, box: Rect): Rect {
  const side = (name: keyof Rect): number => (Number.isFinite(clip[name]) ? clip[name] : box[name]);
  return rect(side('left'), side('top'), side('right'), side('bottom'));
}

function shapeClip(
  { style: { clipPath }, box }: Framed,
  outlines: Outlines,
  { state }: ElementContext,
): SceneNode | undefined {
  if (clipPath === 'none' || 'url' in clipPath) return undefined;
  const [{ shape }, edge] = [clipPath, outlines[box.clipEdge]];
  if (!shape) return filled(roundedPrimitive(edge));
  state.budget.spend(shape.size * COST.basicShapeCharacter);
  const outline = filled(shape.outline(widthOf(edge.area), heightOf(edge.area)), undefined, shape.rule);
  return place(outline, translation(edge.area.left, edge.area.top));
}
