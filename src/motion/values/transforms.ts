// Transform lists interpolate function by function for as long as those match, and as matrices from there on.
import type { Basis } from '../../css/values/basis.js';
import { parseTransform } from '../../css/values/css-transform.js';
import { parseOffsetRotate } from '../../css/values/offset.js';
import { parseAmount, parseAngle } from '../../css/values/quantity.js';
import { parseNumbers } from '../../css/values/scanner.js';
import { type Call, isNone, splitOutside, splitWords } from '../../css/values/syntax.js';
import { pairAngles, pairLengths, pairNumbers } from './amounts.js';
import { parseCalls } from './lists.js';
import { pairMatrices } from './matrices.js';
import { constant, joined, single, type ValuePair, wrapped, zipped } from './pair.js';

/** A function in the general form of its family, with every argument written out. */
interface Step {
  readonly name: string;
  readonly parts: readonly string[];
}

function generalForm({ name, body }: Call): Step {
  const parts = splitOutside(body, ',');
  const [first, second, third] = parts;
  const [, family, axis] = /^(translate|scale|skew|rotate)([xyz]|3d)?$/.exec(name) ?? [];
  if (family === undefined) return { name, parts };
  if (family === 'rotate') {
    const direction = ['x', 'y', 'z'].map((letter) => (letter === (axis ?? 'z') ? '1' : '0'));
    return { name: 'rotate3d', parts: axis === '3d' ? parts : [...direction, first] };
  }
  // The three skews have no form in common.
  if (family === 'skew' && axis) return { name, parts };
  const idle = family === 'scale' ? '1' : '0';
  if (family === 'skew') return { name, parts: [first, second ?? idle] };
  const all = axis && axis !== '3d' ? ['x', 'y', 'z'].map((own) => (own === axis ? first : idle)) : undefined;
  return { name: `${family}3d`, parts: all ?? [first, second ?? (family === 'scale' ? first : idle), third ?? idle] };
}

/** The step of the same family that does nothing. */
function idleLike({ name, parts }: Step): Step {
  if (name === 'rotate3d') return { name, parts: [...parts.slice(0, 3), '0'] };
  if (name === 'perspective') return { name, parts: ['none'] };
  if (name.startsWith('matrix')) return { name: 'matrix', parts: ['1', '0', '0', '1', '0', '0'] };
  return { name, parts: parts.map(() => (name === 'scale3d' ? '1' : '0')) };
}

function pairSteps(from: Step, to: Step, basis: Basis): ValuePair | undefined {
  if (from.name === 'rotate3d') {
    const rotation = pairRotations(from.parts, to.parts, ', ');
    return wrapped('rotate3d(', rotation, ')') ?? pairAsMatrices([from], [to], basis);
  }
  if (from.name === 'perspective') return pairPerspectives(from.parts[0], to.parts[0], basis);
  if (from.name.startsWith('matrix')) return pairAsMatrices([from], [to], basis);
  const pairParts = from.name === 'scale3d' ? pairFactors : from.name.startsWith('skew') ? pairAngles : pairLengths;
  return wrapped(`${from.name}(`, zipped(from.parts, to.parts, pairParts, ', '), ')');
}

/** What changes evenly is the inverse of the distance. */
function pairPerspectives(from: string, to: string, basis: Basis): ValuePair {
  const [start, end] = [from, to].map((text) => -(parseTransform(`perspective(${text})`, basis)?.(0, 0)[11] ?? 0));
  return single(start, end, (inverse) => `perspective(${inverse > 0 ? `${1 / inverse}px` : 'none'})`);
}

function pairFactors(from: string, to: string): ValuePair | undefined {
  return pairNumbers(from, to);
}

/** Each is an axis and an angle. They need the same axis, unless one does not turn at all. */
function pairRotations(from: readonly string[], to: readonly string[], separator: string): ValuePair | undefined {
  const [start, end] = [from, to].map((parts) => {
    const axis = parts.slice(0, 3).map((part) => parseAmount(part) ?? 0);
    return axis.map((component) => component / (Math.hypot(...axis) || 1)).join(separator);
  });
  const [fromAngle = '', toAngle = ''] = [from[3], to[3]];
  const axis = start === end || parseAngle(toAngle) === 0 ? start : parseAngle(fromAngle) === 0 ? end : undefined;
  return axis === undefined ? undefined : wrapped(axis + separator, pairAngles(fromAngle, toAngle), '');
}

function pairAsMatrices(from: readonly Step[], to: readonly Step[], basis: Basis): ValuePair | undefined {
  const [start, end] = [from, to].map((steps) =>
    parseTransform(steps.map(({ name, parts }) => `${name}(${parts.join()})`).join(' ') || 'none', basis),
  );
  return start && end && pairMatrices(start, end);
}

export function pairTransforms(from: string, to: string, basis: Basis): ValuePair | undefined {
  const [starts, ends] = [from, to].map((text) => parseCalls(text)?.map(generalForm));
  if (!starts || !ends) return undefined;
  const pairs: (ValuePair | undefined)[] = [];
  for (let i = 0; i < Math.max(starts.length, ends.length); i++) {
    const [start, end] = [starts[i] ?? idleLike(ends[i]), ends[i] ?? idleLike(starts[i])];
    if (start.name !== end.name) return joined([...pairs, pairAsMatrices(starts.slice(i), ends.slice(i), basis)]);
    pairs.push(pairSteps(start, end, basis));
  }
  return pairs.length > 0 ? joined(pairs) : constant('none');
}

export function pairTranslate(from: string, to: string): ValuePair | undefined {
  const [start, end] = [from, to].map((text) => [...splitWords(isNone(text) ? '0' : text), '0', '0'].slice(0, 3));
  return zipped(start, end, pairLengths);
}

export function pairScale(from: string, to: string): ValuePair | undefined {
  const [start, end] = [from, to].map((text) => {
    const [x, y = x, z = '1'] = splitWords(isNone(text) ? '1' : text);
    return [x, y, z];
  });
  return zipped(start, end, pairFactors);
}

export function pairRotate(from: string, to: string): ValuePair | undefined {
  const [start, end] = [from, to].map((text) => {
    const words = splitWords(isNone(text) ? '0deg' : text.toLowerCase());
    const name = `rotate${words.length === 4 ? '3d' : words.length === 2 ? words.shift() : ''}`;
    return generalForm({ name, body: words.join(), rest: '' }).parts;
  });
  return pairRotations(start, end, ' ');
}

/** Two values of `offset-rotate`. Either both follow the path, or neither does. */
export function pairDirections(from: string, to: string): ValuePair | undefined {
  const [start, end] = [parseOffsetRotate(from), parseOffsetRotate(to)];
  if (!start || start.followsPath !== end?.followsPath) return undefined;
  return single(start.degrees, end.degrees, (degrees) => `${end.followsPath ? 'auto ' : ''}${degrees}deg`);
}

/** The `transform` attribute in the syntax of the property. */
export function asCssTransform(list: string): string {
  const calls = list.split(')').flatMap((call) => {
    const [head, body = ''] = call.split('(');
    const name = head.replace(',', '').trim();
    const numbers = parseNumbers(body);
    if (!numbers?.length) return [];
    const [angle, x, y] = numbers;
    if (name === 'rotate' && numbers.length === 3) {
      return `translate(${x}px, ${y}px) rotate(${angle}deg) translate(${-x}px, ${-y}px)`;
    }
    const unit = name === 'translate' ? 'px' : name === 'scale' || name === 'matrix' ? '' : 'deg';
    return `${name}(${numbers.map((number) => number + unit).join()})`;
  });
  return calls.join(' ') || 'none';
}
