// The only makers of scene nodes. They work out the bounds, and give all nodes of a kind one layout in memory.
import type { RgbaImage } from '../base/image.js';
import { looseExtent } from '../geometry/extent.js';
import { IDENTITY, type Matrix } from '../geometry/matrix.js';
import { penReach } from '../geometry/pen.js';
import { type Primitive, rectPrimitive } from '../geometry/primitive.js';
import { inflate, intersect, NOWHERE, type Rect, rect, transformRect, union } from '../geometry/rect.js';
import { filteredBounds } from './filter-bounds.js';
import type { Fill, Group, Picture, SceneNode, Shape } from './nodes.js';
import { BLACK } from './paint.js';

export type GroupSettings = Partial<Omit<Group, 'kind' | 'children' | 'bounds' | 'holdsBlending'>>;
export type ShapeSettings = Partial<Omit<Shape, 'kind' | 'primitive' | 'bounds'>>;
export type PictureSettings = Partial<Omit<Picture, 'kind' | 'image' | 'bounds'>>;

const NO_FILTERS: Group['filters'] = [];

export function createGroup(children: readonly SceneNode[], settings: GroupSettings = {}): Group {
  const { filters = NO_FILTERS, clip, mask, opacity = 1, blend = 'normal' } = settings;
  let bounds = filteredBounds(filters, boundsOfAll(children), boundsInParent, true);
  if (clip) bounds = intersect(bounds, boundsInParent(clip));
  if (mask) bounds = intersect(bounds, boundsInParent(mask.content));
  return {
    kind: 'group',
    id: settings.id,
    transform: settings.transform ?? IDENTITY,
    bounds: opacity > 0 ? bounds : NOWHERE,
    children,
    filters,
    clip,
    mask,
    opacity,
    blend,
    isolated: settings.isolated === true || opacity < 1 || blend !== 'normal' || filters.length > 0 || !!mask,
    holdsBlending: children.some(blendsWithBackdrop),
    nonScaling: settings.nonScaling ?? false,
    box: settings.box,
  };
}

/** A shape with neither fill nor stroke paints nothing, but still counts in its parent's bounding box. */
export function createShape(primitive: Primitive, settings: ShapeSettings): Shape {
  const { fill, stroke } = settings;
  let bounds = fill || stroke ? looseExtent(primitive) : NOWHERE;
  if (stroke) bounds = inflate(bounds, isSmooth(primitive) ? stroke.pen.width * Math.SQRT1_2 : penReach(stroke.pen));
  return {
    kind: 'shape',
    id: settings.id,
    transform: settings.transform ?? IDENTITY,
    bounds,
    primitive,
    fill,
    stroke,
    strokeFirst: settings.strokeFirst ?? false,
    crisp: settings.crisp ?? false,
  };
}

export function createPicture(image: RgbaImage, settings: PictureSettings = {}): Picture {
  return {
    kind: 'picture',
    id: settings.id,
    transform: settings.transform ?? IDENTITY,
    bounds: rect(0, 0, image.width, image.height),
    image,
    pixelated: settings.pixelated ?? false,
  };
}

/** The same node in another place, or under another name. */
export function moveNode(node: SceneNode, transform: Matrix, id: string | undefined): SceneNode {
  if (node.kind === 'shape') {
    const { kind, bounds, primitive, fill, stroke, strokeFirst, crisp } = node;
    return { kind, id, transform, bounds, primitive, fill, stroke, strokeFirst, crisp };
  }
  if (node.kind === 'picture') return createPicture(node.image, { id, transform, pixelated: node.pixelated });
  const { kind, bounds, children, filters, clip, mask, opacity, blend, isolated, holdsBlending, nonScaling, box } =
    node;
  return {
    kind,
    id,
    transform,
    bounds,
    children,
    filters,
    clip,
    mask,
    opacity,
    blend,
    isolated,
    holdsBlending,
    nonScaling,
    box,
  };
}

export const OPAQUE_FILL: Fill = { paint: { kind: 'solid', color: BLACK }, opacity: 1, rule: 'nonzero' };

/** A node for `Group.clip` that keeps what is inside a rectangle. */
export function createRectClip(area: Rect, transform: Matrix = IDENTITY): Shape {
  return createShape(rectPrimitive(area), { fill: OPAQUE_FILL, transform });
}

export function boundsInParent(node: SceneNode): Rect {
  return transformRect(node.transform, node.bounds);
}

export function boundsOfAll(nodes: readonly SceneNode[]): Rect {
  let bounds = NOWHERE;
  for (const node of nodes) bounds = union(bounds, boundsInParent(node));
  return bounds;
}

/** Whether no miter can reach past the primitive's extent by more than a square cap could. */
function isSmooth({ kind }: Primitive): boolean {
  return kind === 'line' || kind === 'rect' || kind === 'ellipse';
}

export function blendsWithBackdrop(node: SceneNode): boolean {
  return node.kind === 'group' && (node.blend !== 'normal' || (node.holdsBlending && !node.isolated));
}
