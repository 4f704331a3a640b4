// What all shapes have in common. The reader of each, in geometry.ts, gives its outline and nothing else.
import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import { parseNumber } from '../../css/values/scanner.js';
import { pathLength } from '../../geometry/length.js';
import { type Primitive, toPath } from '../../geometry/primitive.js';
import { createShape } from '../../scene/build.js';
import type { SceneNode, Stroke } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { readAttribute } from '../document/attributes.js';
import type { ElementContext, ElementReader } from '../document/element-context.js';
import { withMarkers } from '../paint/markers.js';
import { paintingOf, validDashes } from '../paint/painting.js';
import { type LazyBox, lazyBoxOf } from '../space/boxes.js';

/** Gives nothing for a shape that is not drawn, such as a circle without a radius. */
export type GeometryReader = (element: XmlElement, style: Style, context: ElementContext) => Primitive | undefined;

export interface ShapeReader extends ElementReader {
  /** Text follows the outlines of shapes. */
  readonly geometry: GeometryReader;
}

export function shapeReader(geometry: GeometryReader): ShapeReader {
  return {
    clips: true,
    geometry,
    lower(element, style, context) {
      const primitive = geometry(element, style, context);
      return primitive && lowerShape(primitive, element, style, context);
    },
  };
}

function lowerShape(primitive: Primitive, element: XmlElement, style: Style, context: ElementContext): SceneNode {
  let measure: LazyBox | undefined;
  const box: LazyBox = () => {
    measure ??= lazyBoxOf(createShape(primitive, {}), context.state.budget);
    return measure();
  };
  let painting = paintingOf(element, style, context, box);
  if (painting.stroke?.pen.dashes)
    painting = { ...painting, stroke: calibrate(painting.stroke, primitive, element, context) };
  const shape = createShape(primitive, painting);
  const marked = style.markerStart !== '' || style.markerMid !== '' || style.markerEnd !== '';
  return marked ? withMarkers(shape, element, style, context, box) : shape;
}

/** A `pathLength` of zero scales by infinity, but zero stays zero. This makes any other dash outlast its path. */
const INFINITE_SCALE = 2 ** 40;

/** Scales the dashes so that the outline is as long as `pathLength` says. */
function calibrate(stroke: Stroke, primitive: Primitive, element: XmlElement, { state }: ElementContext): Stroke {
  const claimed = readAttribute(element, 'pathLength', parseNumber, state);
  const { dashes } = stroke.pen;
  if (claimed === undefined || claimed < 0 || !dashes) return stroke;
  const path = toPath(primitive);
  state.budget.spend(path.verbs.length * COST.calibratedSegment + dashes.pattern.length * COST.dashLength);
  const scale = Math.min(pathLength(path) / claimed, INFINITE_SCALE);
  const pattern = dashes.pattern.map((length) => length * scale);
  return { ...stroke, pen: { ...stroke.pen, dashes: validDashes(pattern, dashes.offset * scale) } };
}
