import { COST } from '../../base/costs.js';
import { checkLimit } from '../../base/limits.js';
import type { Style } from '../../css/style.js';
import { parsePathData } from '../../css/values/path-data.js';
import { toPath } from '../../geometry/primitive.js';
import { verticesOf } from '../../geometry/vertices.js';
import { createGroup, createShape } from '../../scene/build.js';
import { combine } from '../../scene/compose.js';
import type { SceneNode, Shape } from '../../scene/nodes.js';
import { coordinateCount } from '../../scene/rewrite.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { inUserUnits } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { LazyBox } from '../space/boxes.js';
import { withContextPaint } from './context-paint.js';
import { placeMarkers } from './marker.js';

const MARKER = ['marker'];

/** A shape with its markers, in its paint order. */
export function withMarkers(
  shape: Shape,
  element: XmlElement,
  style: Style,
  context: ElementContext,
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

function markersOf(shape: Shape, element: XmlElement, style: Style, context: ElementContext): SceneNode[] {
  const { state } = context;
  state.budget.spend(coordinateCount(shape) * COST.markedCoordinate);
  const path = toPath(shape.primitive);
  checkLimit('elements', path.verbs.length, state.budget.limits);
  const addedVerbs = new Set<number>();
  if (shape.primitive.kind === 'path' && style.markerMid !== '') {
    parsePathData(style.d ?? attribute(element, 'd') ?? '', state.budget.limits, addedVerbs);
  }
  const vertices = verticesOf(path).filter((_, verb) => !addedVerbs.has(verb));
  const width = inUserUnits(style.strokeWidth, 'diagonal', context.viewport);
  const stroke = { width, nonScaling: style.vectorEffect !== 'none' };
  const places = [vertices.slice(0, 1), vertices.slice(1, -1), vertices.slice(-1)];
  return [style.markerStart, style.markerMid, style.markerEnd].flatMap((url, i) => {
    const marker = url === '' || places[i].length === 0 ? undefined : state.follow(url, element, MARKER);
    if (!marker || state.instances.isCircular(marker, element)) return [];
    return placeMarkers(marker, places[i], i === 0, stroke, context);
  });
}
