// The transform properties of CSS. Three-dimensional functions are projected flat, one by one.
import {
  IDENTITY,
  type Matrix,
  matrix,
  multiply,
  rotation,
  scaling,
  skewing,
  translation,
} from '../../geometry/matrix.js';
import type { Basis } from './basis.js';
import { type Length, parseLength } from './length.js';
import { parseAmount, parseAngle, resolve } from './quantity.js';
import { parseNumber } from './scanner.js';
import { isNone, parseCall, splitOutside, splitWords } from './syntax.js';

/** Takes the size of the reference box, to which the percentages of a translation refer. */
export type BoxTransform = (width: number, height: number) => Matrix;

type Reader = (parts: readonly string[], basis: Basis) => BoxTransform | undefined;

/** The parsed parts, if there are at most `most` and all are valid. */
function all<T>(parts: readonly string[], most: number, parse: (text: string) => T | undefined): T[] | undefined {
  const values = parts.map((part) => parse(part));
  return values.length <= most && values.every((value) => value !== undefined) ? values : undefined;
}

/** Unlike the attribute, the property needs a unit on every length and angle but zero. */
const hasUnit = (text: string): boolean => !parseNumber(text);

export function parseCssAngle(text: string): number | undefined {
  return hasUnit(text) ? parseAngle(text) : undefined;
}

export function parseCssLength(text: string, basis: Basis): Length | undefined {
  return hasUnit(text) ? parseLength(text, basis) : undefined;
}

const translate: Reader = (parts, basis) => {
  const offsets = all<Length>(parts, 3, (text) => parseCssLength(text, basis));
  return offsets && ((width, height) => translation(resolve(offsets[0], width), resolve(offsets[1] ?? 0, height)));
};

const scale: Reader = (parts) => {
  const factors = all(parts, 3, parseAmount);
  return factors && (() => scaling(factors[0], factors[1]));
};

const skew: Reader = (parts) => {
  const angles = all(parts, 2, parseCssAngle);
  return angles && (() => skewing(angles[0], angles[1] ?? 0));
};

/** The upper left of Rodrigues' rotation matrix. */
const rotate3d: Reader = (parts) => {
  const axis = all(parts.slice(0, 3), 3, parseAmount);
  const degrees = parts.length === 4 ? parseCssAngle(parts[3]) : undefined;
  if (!axis || degrees === undefined) return undefined;
  const length = Math.hypot(axis[0], axis[1], axis[2]);
  if (length === 0) return () => IDENTITY;
  const [x, y, z] = axis.map((component) => component / length);
  const { a: cos, b: sin } = rotation(degrees);
  const rest = 1 - cos;
  return () => matrix(cos + x * x * rest, x * y * rest + z * sin, x * y * rest - z * sin, cos + y * y * rest, 0, 0);
};

function fromEntries(count: number, places: readonly number[]): Reader {
  return (parts) => {
    const entries = all(parts, count, parseAmount);
    if (entries?.length !== count) return undefined;
    const [a, b, c, d, e, f] = places.map((place) => entries[place]);
    return () => matrix(a, b, c, d, e, f);
  };
}

/** A function of one argument that is short for a more general one. The argument goes where `_` is. */
function shortFor(general: Reader, template: string): Reader {
  const parts = template.split(' ');
  return (given, basis) => {
    const filled = parts.map((part) => (part === '_' ? given[0] : part));
    return given.length === 1 ? general(filled, basis) : undefined;
  };
}

const FUNCTIONS = new Map<string, Reader>([
  ['matrix', fromEntries(6, [0, 1, 2, 3, 4, 5])],
  ['matrix3d', fromEntries(16, [0, 1, 4, 5, 12, 13])],
  ['translate', translate],
  ['translate3d', translate],
  ['translatex', shortFor(translate, '_ 0')],
  ['translatey', shortFor(translate, '0 _')],
  ['translatez', shortFor(translate, '0 0 _')],
  ['scale', scale],
  ['scale3d', scale],
  ['scalex', shortFor(scale, '_ 1')],
  ['scaley', shortFor(scale, '1 _')],
  ['scalez', shortFor(scale, '1 1 _')],
  ['rotate3d', rotate3d],
  ['rotate', shortFor(rotate3d, '0 0 1 _')],
  ['rotatex', shortFor(rotate3d, '1 0 0 _')],
  ['rotatey', shortFor(rotate3d, '0 1 0 _')],
  ['rotatez', shortFor(rotate3d, '0 0 1 _')],
  ['skew', skew],
  ['skewx', shortFor(skew, '_ 0')],
  ['skewy', shortFor(skew, '0 _')],
]);

export const NO_TRANSFORM: BoxTransform = () => IDENTITY;

/** The steps are multiplied out for each element that has the style, so their number multiplies the work. */
const MOST_STEPS = 256;

export function parseTransform(text: string, basis: Basis): BoxTransform | undefined {
  if (isNone(text)) return NO_TRANSFORM;
  const steps: BoxTransform[] = [];
  for (let rest = text; rest !== ''; ) {
    const call = parseCall(rest);
    const step = call && FUNCTIONS.get(call.name)?.(splitOutside(call.body, ','), basis);
    if (!step || steps.push(step) > MOST_STEPS) return undefined;
    rest = call.rest;
  }
  return (width, height) => steps.reduce((product, step) => multiply(product, step(width, height)), IDENTITY);
}

export function parseTranslate(text: string, basis: Basis): BoxTransform | undefined {
  return isNone(text) ? NO_TRANSFORM : translate(splitWords(text), basis);
}

export function parseScale(text: string, basis: Basis): BoxTransform | undefined {
  return isNone(text) ? NO_TRANSFORM : scale(splitWords(text), basis);
}

/** An angle, with an axis as a letter or three numbers before or after it. */
export function parseRotate(text: string, basis: Basis): BoxTransform | undefined {
  if (isNone(text)) return NO_TRANSFORM;
  const words = splitWords(text.toLowerCase());
  if (words.length > 1 && parseNumber(words[0]) === undefined && words[0].length > 1) words.push(words.shift() ?? '');
  if (words.length === 4) return rotate3d(words, basis);
  return FUNCTIONS.get(`rotate${words.length === 2 ? words.shift() : ''}`)?.(words, basis);
}
