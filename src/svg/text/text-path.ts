import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import { parsePathData } from '../../css/values/path-data.js';
import { resolve } from '../../css/values/quantity.js';
import { parseNumber } from '../../css/values/scanner.js';
import { type Path, transformPath } from '../../geometry/path.js';
import { toPath } from '../../geometry/primitive.js';
import { Ruler } from '../../geometry/ruler.js';
import { createShape } from '../../scene/build.js';
import type { TextPath } from '../../text/layout/block.js';
import { attribute, hrefOf, type XmlElement } from '../../xml/tree.js';
import { readAttribute, readLength } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import type { ShapeReader } from '../elements/shape.js';
import { transformOf } from '../space/transform.js';

const SHAPES = ['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon'];

/** The path that a `textPath` follows. Without one its text is not drawn, which is a warning. */
export function readTextPath(element: XmlElement, style: Style, context: ElementContext): TextPath | undefined {
  const { state } = context;
  const own = parsePathData(attribute(element, 'path') ?? '').path;
  const target = own.verbs.length > 0 ? undefined : state.follow(hrefOf(element) ?? '', element, SHAPES);
  const ruler = own.verbs.length > 0 ? measure(own, state) : target && rulerOf(target, context);
  if (!ruler) return undefined;
  const claimed = target && readAttribute(target, 'pathLength', parseNumber, state);
  const offset = readLength(element, 'startOffset', style, state) ?? 0;
  // A percentage is of the true length. A `pathLength` of 0 scales the rest by infinity, and leaves 0 as it is.
  const fixed = resolve(offset, 0);
  const scale = claimed !== undefined && claimed >= 0 && fixed !== 0 ? ruler.length / claimed : 1;
  const startOffset = resolve(offset, ruler.length) + fixed * (scale - 1);
  return { ruler, startOffset, isReversed: attribute(element, 'side') === 'right' };
}

/** Many labels may follow one path. Its rulers are kept by the context's key, on which percentages depend. */
function newRulers(): Map<string, Ruler | undefined> {
  return new Map();
}

function rulerOf(shape: XmlElement, context: ElementContext): Ruler | undefined {
  const { state, key } = context;
  const rulers = state.once(shape, newRulers);
  if (rulers.has(key)) return rulers.get(key);
  const style = state.cascade.styleInTree(shape);
  const primitive = (state.lowering.readerOf(shape, state) as ShapeReader).geometry(shape, style, context);
  const transform = primitive && transformOf(shape, style, context, createShape(primitive, {}));
  rulers.set(key, primitive && transform && measure(transformPath(transform, toPath(primitive)), state));
  return rulers.get(key);
}

function measure(path: Path, { budget }: DocumentState): Ruler {
  budget.spend(path.verbs.length * COST.textPathSegment);
  return new Ruler(path);
}
