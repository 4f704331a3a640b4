import type { Style } from '../../css/style.js';
import type { Length } from '../../css/values/length.js';
import { percent } from '../../css/values/quantity.js';
import { type Rect, rectAt, transformRect } from '../../geometry/rect.js';
import type { XmlElement } from '../../xml/tree.js';
import { type Axis, inUserUnits, readLength } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import { boxUnits } from './boxes.js';

/** For `x`, `y`, `width` and `height`. */
export type RegionDefaults = readonly [Length, Length, Length, Length];

/** A tenth more on each side, for masks and filters. */
export const WITH_MARGIN: RegionDefaults = [percent(-10), percent(-10), percent(120), percent(120)];

/**
 * The rectangle of a mask, pattern or filter, in the user space of the element that it applies to.
 * With a box, it is given in fractions of that. `holderOf` says which element has an attribute.
 */
export function readRegion(
  holderOf: (name: string) => XmlElement,
  defaults: RegionDefaults,
  style: Style,
  context: ElementContext,
  box: Rect | undefined,
): Rect {
  const whole = box ? { width: 1, height: 1 } : context.viewport;
  const read = (name: string, axis: Axis, fallback: Length): number =>
    inUserUnits(readLength(holderOf(name), name, style, context.state) ?? fallback, axis, whole);
  const [x, y, width, height] = defaults;
  const region = rectAt(read('x', 'x', x), read('y', 'y', y), read('width', 'x', width), read('height', 'y', height));
  return box ? transformRect(boxUnits(box), region) : region;
}
