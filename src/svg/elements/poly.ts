import type { PolyPrimitive } from '../../geometry/primitive.js';
import { readNumbers, Scanner } from '../values/scanner.js';
import { attribute } from '../xml/tree.js';
import { type ShapeReader, shapeReader } from './shape.js';

function polyReader(kind: PolyPrimitive['kind']): ShapeReader {
  return shapeReader((element, _style, { reading }) => {
    const scanner = new Scanner(attribute(element, 'points') ?? '');
    const points = readNumbers(scanner);
    const odd = points.length % 2 === 1;
    if (odd || !scanner.atEnd())
      reading.warn('invalid-value', `<${kind}> is drawn up to an error in its points`, element);
    if (odd) points.pop();
    return points.length > 0 ? { kind, points } : undefined;
  });
}

export const polyline: ShapeReader = polyReader('polyline');
export const polygon: ShapeReader = polyReader('polygon');
