import { checkLimit } from '../base/limits.js';
import { toPath } from '../geometry/primitive.js';
import { verticesOf } from '../geometry/vertices.js';
import { createGroup, createShape } from '../scene/build.js';
import type { SceneNode, Shape } from '../scene/nodes.js';
import { coordinateCount } from '../scene/rewrite.js';
import { inUserUnits } from './attributes.js';
import type { LazyBox } from './boxes.js';
import type { Context } from './context.js';
import { withContextPaint } from './context-paint.js';
import type { Style } from './css/style.js';
import { placeMarkers } from './elements/marker.js';
import { combine } from './nodes.js';
import { parsePathData } from './values/path-data.js';
import { attribute, type XmlElement } from './xml/tree.js';

const MARKER = ['marker'];
const WORK_PER_COORDINATE = 400;

/** A shape with its markers, in its paint order. */
export function withMarkers(
  shape: Shape,
  element: XmlElement,
  style: Style,
  context: Context,
  box: LazyBox,
): SceneNode {
  const { primitive, fill, stroke, crisp } = shape;
  if (context.clipping || style.visibility !== 'visible') return shape;
  const markers = markersOf(shape, element, style, context);
  if (markers.length === 0) return shape;
  const marks = withContextPaint(combine(markers), element, style, context, box);
  const position = style.paintOrder.indexOf('markers');
  if (position !== 1) return createGroup(position === 0 ? [marks, shape] : [shape, marks], { box: box() });
  const layers = [createShape(primitive, { fill, crisp }), marks, createShape(primitive, { stroke, crisp })];
  return createGroup(shape.strokeFirst ? layers.reverse() : layers, { box: box() });
}

function markersOf(shape: Shape, element: XmlElement, style: Style, context: Context): SceneNode[] {
  const { reading } = context;
  reading.budget.spend(coordinateCount(shape) * WORK_PER_COORDINATE);
  const path = toPath(shape.primitive);
  checkLimit('elements', path.verbs.length, reading.budget.limits);
  const addedVerbs = new Set<number>();
  if (shape.primitive.kind === 'path' && style.markerMid !== '') {
    parsePathData(style.d ?? attribute(element, 'd') ?? '', reading.budget.limits, addedVerbs);
  }
  const vertices = verticesOf(path).filter((_, verb) => !addedVerbs.has(verb));
  const strokeWidth = inUserUnits(style.strokeWidth, 'diagonal', context.viewport);
  const places = [vertices.slice(0, 1), vertices.slice(1, -1), vertices.slice(-1)];
  return [style.markerStart, style.markerMid, style.markerEnd].flatMap((url, i) => {
    const marker = url === '' || places[i].length === 0 ? undefined : reading.follow(url, element, MARKER);
    if (!marker || reading.instances.isCircular(marker, element)) return [];
    return placeMarkers(marker, places[i], i === 0, strokeWidth, context);
  });
}
