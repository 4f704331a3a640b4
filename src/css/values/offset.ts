// The `offset-*` properties of CSS Motion Path, which put an element at some distance along a path.
import { type BasicShape, parseBasicShape } from './basic-shape.js';
import { type Basis, PLAIN_BASIS } from './basis.js';
import { parseCssLength } from './length.js';
import { type Position, parsePosition, parseReferenceBox, type ReferenceBox } from './position.js';
import { parseCssAngle } from './quantity.js';
import { type Call, isNone, keyword, keywordMap, parseCall, splitOutside, splitWords, unquote } from './syntax.js';

const raySize = keyword('closest-side', 'closest-corner', 'farthest-side', 'farthest-corner', 'sides');

export interface Ray {
  /** Clockwise from straight up. */
  readonly degrees: number;
  /** What a distance of 100% reaches. */
  readonly size: NonNullable<ReturnType<typeof raySize>>;
  /** Whether it is shortened to keep the element inside the box. */
  readonly contains: boolean;
  readonly origin: Position | undefined;
}

export interface OffsetPath {
  /** Without one, the path is the edge of the box. */
  readonly line: BasicShape | Ray | { readonly url: string } | undefined;
  readonly box: ReferenceBox;
}

export function parseOffsetPath(text: string, basis: Basis): OffsetPath | 'none' | undefined {
  if (isNone(text)) return 'none';
  const words = splitWords(text);
  const calls = words.flatMap((word) => parseCall(word) ?? []);
  const boxes = words.flatMap((word) => parseReferenceBox(word) ?? []);
  if (calls.length > 1 || boxes.length > 1 || calls.length + boxes.length !== words.length) return undefined;
  const line = calls.length > 0 ? parseLine(calls[0], basis) : undefined;
  return line || calls.length === 0 ? { line, box: boxes[0] ?? 'stroke' } : undefined;
}

function parseLine(call: Call, basis: Basis): OffsetPath['line'] {
  if (call.name === 'url') return { url: unquote(call.body).trim() };
  return call.name === 'ray' ? parseRay(splitWords(call.body.toLowerCase()), basis) : parseBasicShape(call, basis);
}

function parseRay(words: readonly string[], basis: Basis): Ray | undefined {
  const angles = words.filter((word) => word !== '0' && parseCssAngle(word) !== undefined);
  const sizes = words.flatMap((word) => raySize(word) ?? []);
  const [at, ...place] = words.filter((word) => word !== 'contain' && !angles.includes(word) && !raySize(word));
  const origin = at === 'at' ? parsePosition(place, basis) : undefined;
  const degrees = angles.length === 1 ? parseCssAngle(angles[0]) : undefined;
  if (degrees === undefined || sizes.length > 1 || (at !== undefined && !origin)) return undefined;
  return { degrees, size: sizes[0] ?? 'closest-side', contains: words.includes('contain'), origin };
}

export interface OffsetRotation {
  /** Whether the direction of the path is added to the angle. */
  readonly followsPath: boolean;
  readonly degrees: number;
}

export const ALONG_PATH: OffsetRotation = { followsPath: true, degrees: 0 };

const turnOfKeyword = keywordMap({ auto: 0, reverse: 180 });

export function parseOffsetRotate(text: string): OffsetRotation | undefined {
  const words = splitWords(text);
  const turns = words.flatMap((word) => turnOfKeyword(word) ?? []);
  const angles = words.flatMap((word) => parseCssAngle(word) ?? []);
  if (words.length === 0 || turns.length > 1 || angles.length > 1) return undefined;
  if (turns.length + angles.length !== words.length) return undefined;
  return { followsPath: turns.length > 0, degrees: (turns[0] ?? 0) + (angles[0] ?? 0) };
}

const auto = keyword('auto');
const normal = keyword('normal');

export function parseOffsetAnchor(text: string, basis: Basis): Position | 'auto' | undefined {
  return auto(text) ?? parsePosition(splitWords(text), basis);
}

export function parseOffsetPosition(text: string, basis: Basis): Position | 'auto' | 'normal' | undefined {
  return normal(text) ?? parseOffsetAnchor(text, basis);
}

/** The `offset` shorthand, as its position, path, distance, rotation and anchor. */
export function splitOffset(text: string): (string | undefined)[] | undefined {
  const [head, anchor, ...surplus] = splitOutside(text, '/');
  const words = splitWords(head);
  const isPath = (word: string): boolean => /^(?:none$|\w+-box$|(?!calc|min|max|clamp)\w+\()/i.test(word);
  const start = words.some(isPath) ? words.findIndex(isPath) : words.length;
  const end = Math.max(words.findLastIndex(isPath) + 1, start);
  const after = words.slice(end);
  const distance = after.find((word) => parseCssLength(word, PLAIN_BASIS) !== undefined);
  const rotation = after.filter((word) => word !== distance);
  const parts = [words.slice(0, start), words.slice(start, end), [distance], rotation, [anchor]];
  const isValid = words.length > 0 && anchor !== '' && surplus.length === 0;
  return isValid ? parts.map((part) => part.join(' ') || undefined) : undefined;
}
