// Where a filter can paint, which is often far less than its region: design tools export vast ones.
import { EVERYWHERE, hasArea, inflate, intersect, NOWHERE, type Rect, translateRect, union } from '../geometry/rect.js';
import type { Composite, Filter, FilterOperation } from './filter.js';
import { transferred } from './transfer.js';

/** Past three deviations, a blurred edge leaves less than half an 8-bit level. */
export const DEVIATIONS_REACHED = 3;

/**
 * The bounds of what filters make of content with the bounds `source`. With `onAnyGrid` they hold at any resolution:
 * offsets and radii are rounded to whole pixels, which makes them anything from nothing to twice as long.
 */
export function filteredBounds<Content>(
  filters: readonly Filter<Content>[],
  source: Rect,
  boundsOf: (content: Content) => Rect,
  onAnyGrid: boolean,
): Rect {
  let result = source;
  for (const { steps } of filters) {
    const bounds: Rect[] = [];
    for (const { operation, inputs, region } of steps) {
      let painted = result;
      if (operation.kind === 'image') painted = boundsOf(operation.content);
      else if (operation.kind !== 'source')
        painted = spread(
          operation,
          inputs.map((input) => bounds[input]),
          onAnyGrid,
        );
      const kept = intersect(painted, region);
      bounds.push(hasArea(kept) ? kept : NOWHERE);
    }
    result = bounds[bounds.length - 1];
  }
  return result;
}

function spread(operation: FilterOperation<unknown>, inputs: readonly Rect[], onAnyGrid: boolean): Rect {
  const [input] = inputs;
  switch (operation.kind) {
    case 'flood':
      return operation.color.a > 0 ? EVERYWHERE : NOWHERE;
    case 'alpha':
    case 'blend':
    case 'merge':
      return inputs.reduce(union, NOWHERE);
    case 'composite':
      return compositeBounds(operation.operator, input, inputs[1]);
    case 'color-matrix':
      return operation.values[19] > 0 ? EVERYWHERE : input;
    case 'transfer':
      return transferred(operation.functions[3], 0) > 0 ? EVERYWHERE : input;
    case 'blur':
      return inflate(input, operation.deviation.x * DEVIATIONS_REACHED, operation.deviation.y * DEVIATIONS_REACHED);
    case 'displacement':
      return grown(input, Math.abs(operation.scale.x) / 2, Math.abs(operation.scale.y) / 2, onAnyGrid);
    case 'morphology':
      return operation.dilate ? grown(input, operation.radius.x, operation.radius.y, onAnyGrid) : input;
    case 'offset': {
      const { x, y } = operation.by;
      return onAnyGrid ? union(input, translateRect(input, 2 * x, 2 * y)) : translateRect(input, x, y);
    }
    default:
      return EVERYWHERE;
  }
}

function grown(bounds: Rect, x: number, y: number, onAnyGrid: boolean): Rect {
  return onAnyGrid ? inflate(bounds, 2 * x, 2 * y) : inflate(bounds, x, y);
}

export function compositeBounds(operator: Composite['operator'], backdrop: Rect, source: Rect): Rect {
  const both = intersect(source, backdrop);
  if (typeof operator === 'string')
    return { in: both, out: source, atop: backdrop, xor: union(source, backdrop) }[operator];
  // Each term of the arithmetic operator adds where it is not zero.
  return [both, source, backdrop, EVERYWHERE]
    .filter((term, k) => operator[k] > 0 && hasArea(term))
    .reduce(union, NOWHERE);
}
