import { isInvertible, multiply, scaling, translation } from '../../geometry/matrix.js';
import { hasArea, heightOf, rect, widthOf } from '../../geometry/rect.js';
import type { Paint } from '../../scene/nodes.js';
import { readAttribute } from '../attributes.js';
import { type LazyBox, parseUnits } from '../boxes.js';
import type { Context } from '../context.js';
import { place } from '../nodes.js';
import type { Reading } from '../reading.js';
import { transformOf } from '../transform.js';
import { fitViewport, readAspectRatio, readViewBox } from '../viewport.js';
import type { XmlElement } from '../xml/tree.js';
import { contentOf } from './content.js';
import { readRegion } from './region.js';
import { Template } from './template.js';

function templateOf(element: XmlElement, reading: Reading): Template {
  return new Template(element, ['pattern'], reading);
}

function hasContent({ children }: XmlElement): boolean {
  return children.some((child) => typeof child !== 'string');
}

/** Undefined if the pattern cannot be applied to the shape, which then takes its fallback colour. */
export function patternPaint(
  element: XmlElement,
  referrer: XmlElement,
  context: Context,
  box: LazyBox,
): Paint | 'none' | undefined {
  const { reading } = context;
  const template = reading.once(element, templateOf);
  const holderOf = (name: string): XmlElement => template.holderOf(name);
  const filled = template.chain.find((pattern) => reading.once(pattern, hasContent));
  if (!filled || reading.instances.isCircular(filled, referrer)) return undefined;

  const style = reading.cascade.styleInTree(element);
  const units = readAttribute(holderOf('patternUnits'), 'patternUnits', parseUnits, reading);
  const tile = readRegion(holderOf, [0, 0, 0, 0], style, context, units === 'userSpaceOnUse' ? undefined : box());
  if (!hasArea(tile)) return undefined;
  const [width, height] = [widthOf(tile), heightOf(tile)];

  const viewBox = readViewBox(holderOf('viewBox'), reading);
  const aspect = readAspectRatio(holderOf('preserveAspectRatio'), reading);
  const contentUnits = readAttribute(holderOf('patternContentUnits'), 'patternContentUnits', parseUnits, reading);
  const toTile =
    contentUnits === 'objectBoundingBox' && !viewBox
      ? scaling(widthOf(box()), heightOf(box()))
      : fitViewport(rect(0, 0, width, height), viewBox, aspect)?.transform;
  const placement = transformOf(holderOf('patternTransform'), style, context, undefined, 'patternTransform');
  const transform = multiply(placement, translation(tile.left, tile.top));
  if (!toTile || !isInvertible(toTile) || !isInvertible(transform)) return 'none';
  const content = contentOf(filled, context);
  return content ? { kind: 'pattern', width, height, content: place(content, toTile), transform } : 'none';
}
