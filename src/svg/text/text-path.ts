import { type Path, transformPath } from '../../geometry/path.js';
import { toPath } from '../../geometry/primitive.js';
import { Ruler } from '../../geometry/ruler.js';
import { createShape } from '../../scene/build.js';
import type { TextPath } from '../../text/layout/block.js';
import { readAttribute, readLength } from '../attributes.js';
import type { Context } from '../context.js';
import type { Style } from '../css/style.js';
import type { ShapeReader } from '../elements/shape.js';
import type { Reading } from '../reading.js';
import { transformOf } from '../transform.js';
import { parsePathData } from '../values/path-data.js';
import { resolve } from '../values/quantity.js';
import { parseNumber } from '../values/scanner.js';
import { attribute, hrefOf, type XmlElement } from '../xml/tree.js';

const SHAPES = ['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon'];
const WORK_PER_SEGMENT = 4000;

/** The path that a `textPath` follows. Without one its text is not drawn, which is a warning. */
export function readTextPath(element: XmlElement, style: Style, context: Context): TextPath | undefined {
  const { reading } = context;
  const own = parsePathData(attribute(element, 'path') ?? '').path;
  const target = own.verbs.length > 0 ? undefined : reading.follow(hrefOf(element) ?? '', element, SHAPES);
  const ruler = own.verbs.length > 0 ? measure(own, reading) : target && rulerOf(target, context);
  if (!ruler) return undefined;
  const claimed = target && readAttribute(target, 'pathLength', parseNumber, reading);
  const whole = claimed !== undefined && claimed > 0 ? claimed : ruler.length;
  const startOffset = (resolve(readLength(element, 'startOffset', style, reading) ?? 0, whole) * ruler.length) / whole;
  return { ruler, startOffset, isReversed: attribute(element, 'side') === 'right' };
}

/** Many labels may follow one path. Its rulers are kept by the context's key, on which percentages depend. */
function newRulers(): Map<string, Ruler | undefined> {
  return new Map();
}

function rulerOf(shape: XmlElement, context: Context): Ruler | undefined {
  const { reading, key } = context;
  const rulers = reading.once(shape, newRulers);
  if (rulers.has(key)) return rulers.get(key);
  const style = reading.cascade.styleInTree(shape);
  const primitive = (reading.lowering.readerOf(shape, reading) as ShapeReader).geometry(shape, style, context);
  const transform = primitive && transformOf(shape, style, context, createShape(primitive, {}));
  rulers.set(key, primitive && transform && measure(transformPath(transform, toPath(primitive)), reading));
  return rulers.get(key);
}

function measure(path: Path, { budget }: Reading): Ruler {
  budget.spend(path.verbs.length * WORK_PER_SEGMENT);
  return new Ruler(path);
}
