import { compose, multiply, rotation, scaling, transformPoint, translation } from '../../geometry/matrix.js';
import { contains, EVERYWHERE, isNowhere, rect, transformRect } from '../../geometry/rect.js';
import type { Vertex } from '../../geometry/vertices.js';
import { boundsInParent } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import { readAttribute, readCoordinate } from '../attributes.js';
import type { Context } from '../context.js';
import type { Style } from '../css/style.js';
import { hasEffects, withEffects } from '../effects.js';
import { place } from '../nodes.js';
import { parseAngle } from '../values/quantity.js';
import { keywordMap } from '../values/syntax.js';
import { clipTo, fitViewport, readAspectRatio, readViewBox } from '../viewport.js';
import { attribute, type XmlElement } from '../xml/tree.js';
import { contentOf } from './content.js';

const DEFAULT_SIZE = 3;

const shareOfSide = keywordMap({ left: 0, top: 0, center: 0.5, right: 1, bottom: 1 });

/** A copy of the marker for each vertex, in the user space of the shape. `atStart` says that it is the start marker. */
export function placeMarkers(
  element: XmlElement,
  vertices: readonly Vertex[],
  atStart: boolean,
  strokeWidth: number,
  context: Context,
): SceneNode[] {
  const { reading } = context;
  const scale = attribute(element, 'markerUnits') === 'userSpaceOnUse' ? 1 : strokeWidth;
  const marker = scale > 0 && lowerMarker(element, reading.cascade.styleInTree(element), context, vertices.length);
  if (!marker || isNowhere(marker.bounds)) return [];
  reading.instances.include({ elements: 1, depth: 0 }, vertices.length);
  const orient = readAttribute(element, 'orient', parseOrient, reading) ?? 0;
  const turn = orient === 'auto-start-reverse' && atStart ? 180 : 0;
  return vertices.map(({ x, y, degrees }) => {
    const angle = typeof orient === 'number' ? orient : degrees + turn;
    return place(marker, compose(translation(x, y), rotation(angle), scaling(scale)));
  });
}

function parseOrient(text: string): number | 'auto' | 'auto-start-reverse' | undefined {
  return text === 'auto' || text === 'auto-start-reverse' ? text : parseAngle(text);
}

/** The marker with its reference point at the origin. */
function lowerMarker(element: XmlElement, style: Style, context: Context, copies: number): SceneNode | undefined {
  const { reading } = context;
  const width = readCoordinate(element, 'markerWidth', 'x', style, context) ?? DEFAULT_SIZE;
  const height = readCoordinate(element, 'markerHeight', 'y', style, context) ?? DEFAULT_SIZE;
  const viewBox = readViewBox(element, reading);
  const viewport = fitViewport(rect(0, 0, width, height), viewBox, readAspectRatio(element, reading));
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
  return reading.instances.within(element, () =>
    withEffects(shown, { transform, id: undefined }, element, style, context),
  );
}
