import { checkLimit } from '../../base/limits.js';
import { readNumbers, Scanner } from '../../css/values/scanner.js';
import type { PolyPrimitive } from '../../geometry/primitive.js';
import { attribute } from '../../xml/tree.js';
import { type ShapeReader, shapeReader } from './shape.js';

/** From here on the points are counted before they are stored, since a growing array takes thrice their room. */
const LONG_TEXT = 2 ** 24;

function countNumbers(text: string): number {
  const scanner = new Scanner(text);
  let count = 0;
  while (!Number.isNaN(scanner.listedNumber())) count++;
  return count;
}

function polyReader(kind: PolyPrimitive['kind']): ShapeReader {
  return shapeReader((element, _style, { state }) => {
    const text = attribute(element, 'points') ?? '';
    if (text.length > LONG_TEXT) checkLimit('points', countNumbers(text) / 2, state.budget.limits);
    const scanner = new Scanner(text);
    const points = readNumbers(scanner, Number.POSITIVE_INFINITY);
    state.budget.tally('points', points.length / 2);
    const odd = points.length % 2 === 1;
    if (odd || !scanner.atEnd())
      state.warn('invalid-value', `<${kind}> is drawn up to an error in its points`, element);
    if (odd) points.pop();
    return points.length > 0 ? { kind, points } : undefined;
  });
}

export const polyline: ShapeReader = polyReader('polyline');
export const polygon: ShapeReader = polyReader('polygon');
