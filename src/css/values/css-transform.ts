// The transform properties of CSS.
import { matrix, skewing } from '../../geometry/matrix.js';
import {
  fromAffine,
  IDENTITY_3D,
  type Matrix3d,
  multiply3d,
  perspective,
  rotation3d,
  scaling3d,
  translation3d,
} from '../../geometry/matrix-3d.js';
import type { Basis } from './basis.js';
import { parseCssLength } from './length.js';
import { parseAmount, parseCssAngle, resolve } from './quantity.js';
import { parseNumber } from './scanner.js';
import { isNone, parseCall, splitOutside, splitWords } from './syntax.js';

export interface BoxTransform {
  /** Takes the size of the reference box, to which the percentages of a translation refer. */
  (width: number, height: number): Matrix3d;
  /** How many functions it multiplies out each time, where that is more than one. */
  readonly steps?: number;
}

type Reader = (parts: readonly string[], basis: Basis) => BoxTransform | undefined;

/** The parsed parts, if there are at most `most` and all are valid. */
function all<T>(parts: readonly string[], most: number, parse: (text: string) => T | undefined): T[] | undefined {
  const values = parts.map((part) => parse(part));
  return values.length <= most && values.every((value) => value !== undefined) ? values : undefined;
}

function fixed(transform: Matrix3d): BoxTransform {
  return () => transform;
}

const translate: Reader = (parts, basis) => {
  const [x, y = 0, z = 0] = all(parts, 3, (text) => parseCssLength(text, basis)) ?? [];
  if (x === undefined || typeof z !== 'number') return undefined;
  return (width, height) => translation3d(resolve(x, width), resolve(y, height), z);
};

const scale: Reader = (parts) => {
  const [x, y = x, z = 1] = all(parts, 3, parseAmount) ?? [];
  return x === undefined ? undefined : fixed(scaling3d(x, y, z));
};

const skew: Reader = (parts) => {
  const angles = all(parts, 2, parseCssAngle);
  return angles && fixed(fromAffine(skewing(angles[0], angles[1] ?? 0)));
};

const rotate3d: Reader = (parts) => {
  const axis = all(parts.slice(0, 3), 3, parseAmount);
  const degrees = parts.length === 4 ? parseCssAngle(parts[3]) : undefined;
  return axis && degrees !== undefined ? fixed(rotation3d(axis, degrees)) : undefined;
};

const entries: Reader = (parts) => {
  const values = all(parts, 16, parseAmount);
  if (values?.length !== 6) return values && fixed(values);
  const [a, b, c, d, e, f] = values;
  return fixed(fromAffine(matrix(a, b, c, d, e, f)));
};

const perspectiveFrom: Reader = ([text], basis) => {
  const distance = isNone(text) ? Infinity : parseCssLength(text, basis);
  return typeof distance === 'number' && distance >= 0 ? fixed(perspective(Math.max(distance, 1))) : undefined;
};

function taking(counts: readonly number[], read: Reader): Reader {
  return (parts, basis) => (counts.includes(parts.length) ? read(parts, basis) : undefined);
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
  ['matrix', taking([6], entries)],
  ['matrix3d', taking([16], entries)],
  ['perspective', taking([1], perspectiveFrom)],
  ['translate', taking([1, 2], translate)],
  ['translate3d', taking([3], translate)],
  ['translatex', shortFor(translate, '_ 0')],
  ['translatey', shortFor(translate, '0 _')],
  ['translatez', shortFor(translate, '0 0 _')],
  ['scale', taking([1, 2], scale)],
  ['scale3d', taking([3], scale)],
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

export const NO_TRANSFORM: BoxTransform = () => IDENTITY_3D;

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
  const product: BoxTransform = (width, height) =>
    steps.reduce((outer, step) => multiply3d(outer, step(width, height)), IDENTITY_3D);
  return Object.assign(product, { steps: steps.length });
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
