import {
  compose,
  IDENTITY,
  type Matrix,
  matrix,
  multiply,
  rotation,
  scaling,
  skewing,
  translation,
} from '../../geometry/matrix.js';
import { readNumbers, Scanner } from './scanner.js';

const SPACE = 32;

/** Those of `matrix`. */
const MOST_ARGUMENTS = 6;

/** The syntax of the `transform` attribute: bare numbers, optional commas, and `rotate` about a point. */
export function parseTransformList(text: string): Matrix | undefined {
  if (text === 'none') return IDENTITY;
  const scanner = new Scanner(text);
  let product = IDENTITY;
  while (!scanner.atEnd()) {
    const name = scanner.name();
    const step = scanner.eat('(') ? transformOf(name, readNumbers(scanner, MOST_ARGUMENTS)) : undefined;
    if (!step || followsComma(scanner) || !scanner.eat(')')) return undefined;
    product = multiply(product, step);
    if (scanner.eat(',') && scanner.atEnd()) return undefined;
  }
  return product;
}

/** A comma stands only between two numbers. */
function followsComma({ text, at }: Scanner): boolean {
  let before = at - 1;
  while (text.charCodeAt(before) <= SPACE) before--;
  return text[before] === ',';
}

function transformOf(name: string, values: readonly number[]): Matrix | undefined {
  const count = values.length;
  if (count === 0) return undefined;
  const first = values[0];
  switch (name) {
    case 'matrix':
      return count === 6 ? matrix(first, values[1], values[2], values[3], values[4], values[5]) : undefined;
    case 'translate':
      return count <= 2 ? translation(first, count === 2 ? values[1] : 0) : undefined;
    case 'scale':
      return count <= 2 ? scaling(first, values[count - 1]) : undefined;
    case 'rotate':
      if (count === 3) return about(values[1], values[2], rotation(first));
      return count === 1 ? rotation(first) : undefined;
    case 'skewX':
      return count === 1 ? skewing(first, 0) : undefined;
    case 'skewY':
      return count === 1 ? skewing(0, first) : undefined;
    default:
      return undefined;
  }
}

/** The same transform with its origin at a point. */
export function about(x: number, y: number, transform: Matrix): Matrix {
  return compose(translation(x, y), transform, translation(-x, -y));
}
