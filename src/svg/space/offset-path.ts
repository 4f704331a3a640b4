// CSS Motion Path: where on its `offset-path` an element stands, and how it is turned there.
import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import type { OffsetPath, Ray } from '../../css/values/offset.js';
import { CENTER, pointIn } from '../../css/values/position.js';
import { resolve } from '../../css/values/quantity.js';
import { compose, type Matrix, type Point, rotation, translation } from '../../geometry/matrix.js';
import { CLOSE } from '../../geometry/path.js';
import { type Primitive, rectPrimitive, toPath } from '../../geometry/primitive.js';
import { heightOf, type Rect, rect, widthOf } from '../../geometry/rect.js';
import { Ruler, type Station } from '../../geometry/ruler.js';
import type { XmlElement } from '../../xml/tree.js';
import type { ElementContext } from '../document/element-context.js';

const SHAPES = ['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon'];

/**
 * The offset transform, about the element's `origin`. `box` is its reference box, in which its anchor lies. The path
 * is laid out in the viewport, which stands for the containing block.
 */
export function offsetTransform(
  { line }: OffsetPath,
  element: XmlElement,
  style: Style,
  context: ElementContext,
  box: Rect,
  origin: Point,
): Matrix {
  const { offsetAnchor, offsetPosition, offsetRotate } = style;
  const container = rect(0, 0, context.viewport.width, context.viewport.height);
  if (element.namespace !== 'svg' && !(line && 'isPathData' in line && line.isPathData))
    context.state.warn('unsupported-feature', 'only path() is placed rightly as the offset-path of a box', element);
  const start =
    offsetPosition === 'auto'
      ? { x: box.left, y: box.top }
      : pointIn(container, offsetPosition === 'normal' ? CENTER : offsetPosition);
  const { x, y, angle } =
    line && 'degrees' in line
      ? stationOnRay(line, line.origin ? pointIn(container, line.origin) : start, container, box, style)
      : stationOn(outlineOf(line, start, container, element, context), style, context);
  const anchor = offsetAnchor === 'auto' ? origin : pointIn(box, offsetAnchor);
  return compose(
    translation(x - origin.x, y - origin.y),
    rotation(offsetRotate.degrees + (offsetRotate.followsPath ? angle : 0)),
    translation(origin.x - anchor.x, origin.y - anchor.y),
  );
}

function outlineOf(
  line: Exclude<OffsetPath['line'], Ray>,
  start: Point,
  container: Rect,
  element: XmlElement,
  context: ElementContext,
): Primitive | undefined {
  const { state } = context;
  if (!line) return rectPrimitive(container);
  if ('url' in line) {
    const shape = state.follow(line.url, element, SHAPES);
    return shape && state.lowering.readerOf(shape, state)?.geometry?.(shape, state.cascade.styleInTree(shape), context);
  }
  state.budget.spend(line.size * COST.basicShapeCharacter);
  return line.outline(widthOf(container), heightOf(container), start);
}

/** The distance goes round and round a closed path, and stops at the ends of an open one. */
function stationOn(outline: Primitive | undefined, { offsetDistance }: Style, { state }: ElementContext): Station {
  if (!outline) return { x: 0, y: 0, angle: 0 };
  const path = toPath(outline);
  state.budget.spend(path.verbs.length * COST.textPathSegment);
  const ruler = new Ruler(path);
  const { length } = ruler;
  const distance = resolve(offsetDistance, length);
  const laps = path.verbs.at(-1) === CLOSE ? Math.floor(distance / length) : 0;
  return ruler.nearestStation(distance - laps * length);
}

function stationOnRay(ray: Ray, start: Point, container: Rect, box: Rect, { offsetDistance }: Style): Station {
  const angle = ray.degrees - 90;
  const { a: x, b: y } = rotation(angle);
  const margin = ray.contains ? Math.max(widthOf(box), heightOf(box)) / 2 : 0;
  const distance = resolve(offsetDistance, Math.max(lengthOf(ray, start, { x, y }, container) - margin, 0));
  return { x: start.x + x * distance, y: start.y + y * distance, angle };
}

function lengthOf({ size }: Ray, start: Point, direction: Point, { left, top, right, bottom }: Rect): number {
  const across = [start.x - left, right - start.x];
  const down = [start.y - top, bottom - start.y];
  if (size === 'sides') {
    if (Math.min(...across, ...down) < 0) return 0;
    const reach = (gaps: number[], step: number): number => (step ? gaps[Number(step > 0)] / Math.abs(step) : Infinity);
    return Math.min(reach(across, direction.x), reach(down, direction.y));
  }
  const choose = size.startsWith('closest') ? Math.min : Math.max;
  const [x, y] = [across, down].map((gaps) => choose(...gaps.map(Math.abs)));
  return size.endsWith('side') ? choose(x, y) : Math.hypot(x, y);
}
