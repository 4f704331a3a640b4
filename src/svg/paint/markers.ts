// Markers: where they stand on a shape, and what each looks like.
import { COST } from '../../base/costs.js';
import { checkLimit } from '../../base/limits.js';
import type { Style } from '../../css/style.js';
import { parsePathData } from '../../css/values/path-data.js';
import { parseAngle } from '../../css/values/quantity.js';
import { keywordMap } from '../../css/values/syntax.js';
import { multiply, rotation, scaling, transformPoint, translation } from '../../geometry/matrix.js';
import type { Pen } from '../../geometry/pen.js';
import { toPath } from '../../geometry/primitive.js';
import { contains, EVERYWHERE, isNowhere, NOWHERE, rect, transformRect } from '../../geometry/rect.js';
import { type Vertex, verticesOf } from '../../geometry/vertices.js';
import { boundsInParent, createGroup, createShape } from '../../scene/build.js';
import { place } from '../../scene/compose.js';
import type { SceneNode, Shape } from '../../scene/nodes.js';
import { coordinateCount } from '../../scene/rewrite.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { inUserUnits, readAttribute, readCoordinate } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { LazyBox } from '../space/boxes.js';
import { clipTo, fitViewport, readAspectRatio, readViewBox } from '../space/viewport.js';
import { contentOf } from './content.js';
import { withContextPaint } from './context-paint.js';
import { hasEffects, withEffects } from './effects.js';

const MARKER = ['marker'];
const DEFAULT_SIZE = 3;
const USER_UNIT = { width: 1, nonScaling: false };

const shareOfSide = keywordMap({ left: 0, top: 0, center: 0.5, right: 1, bottom: 1 });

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

/** A copy of the marker for each vertex, in the user space of the shape. `atStart` says that it is the start marker. */
function placeMarkers(
  element: XmlElement,
  vertices: readonly Vertex[],
  atStart: boolean,
  stroke: Pick<Pen, 'width' | 'nonScaling'>,
  context: ElementContext,
): SceneNode[] {
  const { state } = context;
  const { width: scale, nonScaling } = attribute(element, 'markerUnits') === 'userSpaceOnUse' ? USER_UNIT : stroke;
  const marker = scale > 0 && lowerMarker(element, state.cascade.styleInTree(element), context, vertices.length);
  if (!marker || isNowhere(marker.bounds)) return [];
  state.instances.include({ elements: 1, depth: 0 }, vertices.length);
  if (nonScaling) state.usesNonScalingStroke = true;
  const orient = readAttribute(element, 'orient', parseOrient, state) ?? 0;
  const turn = orient === 'auto-start-reverse' && atStart ? 180 : 0;
  return vertices.map(({ x, y, degrees }) => {
    state.budget.spend(COST.placedMarker);
    const angle = typeof orient === 'number' ? orient : degrees + turn;
    const transform = multiply(translation(x, y), rotation(angle));
    if (nonScaling) return createGroup([place(marker, scaling(scale))], { transform, nonScaling });
    return place(marker, multiply(transform, scaling(scale)));
  });
}

function parseOrient(text: string): number | 'auto' | 'auto-start-reverse' | undefined {
  return text === 'auto' || text === 'auto-start-reverse' ? text : parseAngle(text);
}

/** The marker with its reference point at the origin. */
function lowerMarker(
  element: XmlElement,
  style: Style,
  context: ElementContext,
  copies: number,
): SceneNode | undefined {
  const { state } = context;
  const width = readCoordinate(element, 'markerWidth', 'x', style, context) ?? DEFAULT_SIZE;
  const height = readCoordinate(element, 'markerHeight', 'y', style, context) ?? DEFAULT_SIZE;
  const viewBox = readViewBox(element, state);
  const viewport = fitViewport(rect(0, 0, width, height), viewBox, readAspectRatio(element, state));
  const content = viewport && contentOf(element, context, copies);
  if (!content) return undefined;
  const reference = (name: string, axis: 'x' | 'y', start: number, side: number): number => {
    const share = shareOfSide(attribute(element, name) ?? '');
    return share === undefined ? (readCoordinate(element, name, axis, style, context) ?? 0) : start + share * side;
  };
  const { x, y } = transformPoint(viewport.transform, {
    x: reference('refX', 'x', viewBox?.left ?? 0, viewport.size.width),
    y: reference('refY', 'y', viewBox?.top ?? 0, viewport.size.height),
  });
  // Most arrowheads lie inside their viewport, and a clip that is turned with them is not cheap.
  const inside = transformRect(viewport.transform, boundsInParent(content));
  const shown =
    style.clip === EVERYWHERE && contains(viewport.area, inside) ? content : clipTo(viewport, content, style);
  const transform = multiply(translation(-x, -y), viewport.transform);
  if (!shown || !hasEffects(style)) return shown && place(shown, transform);
  return state.instances.within(element, () =>
    withEffects(shown, { transform, id: undefined }, element, style, context),
  );
}
