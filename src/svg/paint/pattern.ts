import { isInvertible, multiply, scaling, translation } from '../../geometry/matrix.js';
import { hasArea, heightOf, type Rect, rect, widthOf } from '../../geometry/rect.js';
import { place } from '../../scene/compose.js';
import type { Pattern, SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { readAttribute } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { type LazyBox, parseUnits, type Units } from '../space/boxes.js';
import { readRegion } from '../space/region.js';
import { fitViewport, readAspectRatio, readViewBox } from '../space/viewport.js';
import { contentOf } from './content.js';
import { Template } from './template.js';

/** What a pattern element says, whichever shape it paints. */
interface Definition {
  readonly template: Template;
  /** The first of the templates that has children. */
  readonly filled: XmlElement | undefined;
  readonly tileInBoxUnits: boolean;
  readonly contentInBoxUnits: boolean;
  /** Its last paint, if that did not depend on the shape. Shapes that share a paint share its drawn tile. */
  last?: { readonly content: SceneNode; readonly paint: Pattern | 'none' };
}

/** Undefined if the pattern cannot be applied to the shape, which then takes its fallback colour. */
export function patternPaint(
  element: XmlElement,
  referrer: XmlElement,
  context: ElementContext,
  box: LazyBox,
): Pattern | 'none' | undefined {
  const { state } = context;
  const definition = state.once(element, define);
  const { template, filled, tileInBoxUnits, contentInBoxUnits } = definition;
  if (!filled || state.instances.isCircular(filled, referrer)) return undefined;
  const style = state.cascade.styleInTree(element);
  const tile = readRegion(
    (name) => template.holderOf(name),
    [0, 0, 0, 0],
    style,
    context,
    tileInBoxUnits ? box() : undefined,
  );
  const content = hasArea(tile) ? contentOf(filled, context) : undefined;
  if (!content) return undefined;
  if (definition.last?.content === content) return definition.last.paint;
  const paint = createPaint(template, tile, content, context, contentInBoxUnits ? box() : undefined);
  if (!tileInBoxUnits && !contentInBoxUnits) definition.last = { content, paint };
  return paint;
}

function define(element: XmlElement, state: DocumentState): Definition {
  const template = new Template(element, ['pattern'], state);
  const unitsOf = (name: string): Units | undefined => readAttribute(template.holderOf(name), name, parseUnits, state);
  return {
    template,
    filled: template.chain.find(({ children }) => children.some((child) => typeof child !== 'string')),
    tileInBoxUnits: unitsOf('patternUnits') !== 'userSpaceOnUse',
    contentInBoxUnits: unitsOf('patternContentUnits') === 'objectBoundingBox',
    last: undefined,
  };
}

/** With a box, the content is in units of it, unless the pattern has a view box. */
function createPaint(
  template: Template,
  tile: Rect,
  content: SceneNode,
  context: ElementContext,
  box: Rect | undefined,
): Pattern | 'none' {
  const { state } = context;
  const [width, height] = [widthOf(tile), heightOf(tile)];
  const viewBox = readViewBox(template.holderOf('viewBox'), state);
  const aspect = readAspectRatio(template.holderOf('preserveAspectRatio'), state);
  const toTile =
    box && !viewBox
      ? scaling(widthOf(box), heightOf(box))
      : fitViewport(rect(0, 0, width, height), viewBox, aspect)?.transform;
  const transform = multiply(template.transform('patternTransform', context), translation(tile.left, tile.top));
  if (!toTile || !isInvertible(toTile) || !isInvertible(transform)) return 'none';
  return { kind: 'pattern', width, height, content: place(content, toTile), transform };
}
