import { COST } from '../../base/costs.js';
import { checkLimit } from '../../base/limits.js';
import type { Style } from '../../css/style.js';
import { parsePathData } from '../../css/values/path-data.js';
import { toPath } from '../../geometry/primitive.js';
import { NOWHERE } from '../../geometry/rect.js';
import { verticesOf } from '../../geometry/vertices.js';
import { createGroup, createShape } from '../../scene/build.js';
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
  // Markers count in no bounding box.
  const marks = withContextPaint(createGroup(markers, { box: NOWHERE }), element, style, context, box);
  const position = style.paintOrder.indexOf('markers');
  if (position !== 1) return createGroup(position === 0 ? [marks, shape] : [shape, marks]);
  const layers = [createShape(primitive, { fill, crisp }), marks, createShape(primitive, { stroke, crisp })];
  return createGroup(shape.strokeFirst ? layers.reverse() : layers);
}

function markersOf(shape: Shape, element: XmlElement, style: Style, context: ElementContext): SceneNode[] {
  const { state } = context;
  state.budget.spend(coordinateCount(shape) * COST.markedCoordinate);
  const path = toPath(shape.primitive);
  checkLimit('elements', path.verbs.length, state.budget.limits);
  let vertices = verticesOf(path);
  if (shape.primitive.kind === 'path' && style.markerMid !== '') {
    const data = style.d ?? attribute(element, 'd') ?? '';
    const lastVerbs: number[] = [];
    state.budget.spend(data.length * COST.markedCoordinate);
    parsePathData(data, state.budget.limits, lastVerbs);
    checkLimit('elements', lastVerbs.length, state.budget.limits);
    vertices = lastVerbs.map((verb) => vertices[verb]);
  }
  const width = inUserUnits(style.strokeWidth, 'diagonal', context.viewport);
  const stroke = { width, nonScaling: style.vectorEffect !== 'none' };
  const places = [vertices.slice(0, 1), vertices.slice(1, -1), vertices.slice(-1)];
  return [style.markerStart, style.markerMid, style.markerEnd].flatMap((url, i) => {
    const marker = url === '' || places[i].length === 0 ? undefined : state.follow(url, element, MARKER);
    if (!marker || state.instances.isCircular(marker, element)) return [];
    return placeMarkers(marker, places[i], i === 0, stroke, context);
  });
}
