import type { Style } from '../../css/style.js';
import { parseAngle } from '../../css/values/quantity.js';
import { keywordMap } from '../../css/values/syntax.js';
import { multiply, rotation, scaling, transformPoint, translation } from '../../geometry/matrix.js';
import type { Pen } from '../../geometry/pen.js';
import { contains, EVERYWHERE, isNowhere, rect, transformRect } from '../../geometry/rect.js';
import type { Vertex } from '../../geometry/vertices.js';
import { boundsInParent, createGroup } from '../../scene/build.js';
import { place } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { readAttribute, readCoordinate } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import { clipTo, fitViewport, readAspectRatio, readViewBox } from '../space/viewport.js';
import { contentOf } from './content.js';
import { hasEffects, withEffects } from './effects.js';

const DEFAULT_SIZE = 3;
const USER_UNIT = { width: 1, nonScaling: false };

const shareOfSide = keywordMap({ left: 0, top: 0, center: 0.5, right: 1, bottom: 1 });

/** A copy of the marker for each vertex, in the user space of the shape. `atStart` says that it is the start marker. */
export function placeMarkers(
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
