import type { Point } from '../../geometry/matrix.js';
import { heightOf, type Rect, widthOf } from '../../geometry/rect.js';
import type { Basis } from './basis.js';
import { type Length, parseLength } from './length.js';
import { percent, resolve } from './quantity.js';
import { keywordMap, splitWords } from './syntax.js';

/** A point in a box, measured from its top left corner. */
export interface Position {
  readonly x: Length;
  readonly y: Length;
}

export const CENTER: Position = { x: percent(50), y: percent(50) };

const horizontal = keywordMap({ left: 0, center: CENTER.x, right: percent(100) });
const vertical = keywordMap({ top: 0, center: CENTER.y, bottom: percent(100) });

/** One or two keywords or lengths, or two sides with an offset from each. */
export function parsePosition(words: readonly string[], basis: Basis): Position | undefined {
  if (words.length === 4) return parseOffsets(words, basis);
  if (words.length > 2) return undefined;
  const [first = '', second = 'center'] = words;
  const inOrder = position(
    horizontal(first) ?? parseLength(first, basis),
    vertical(second) ?? parseLength(second, basis),
  );
  return inOrder ?? position(horizontal(second), vertical(first));
}

function position(x: Length | undefined, y: Length | undefined): Position | undefined {
  return x === undefined || y === undefined ? undefined : { x, y };
}

function parseOffsets(words: readonly string[], basis: Basis): Position | undefined {
  const fromSide = (side: Length | undefined, word: string): Length | undefined => {
    const offset = parseLength(word, basis);
    if (side === undefined || offset === undefined) return undefined;
    return side === 0 ? offset : (whole) => whole - resolve(offset, whole);
  };
  const [x, y] = horizontal(words[0]) === undefined ? [2, 0] : [0, 2];
  return position(fromSide(horizontal(words[x]), words[x + 1]), fromSide(vertical(words[y]), words[y + 1]));
}

export function pointIn(box: Rect, { x, y }: Position): Point {
  return { x: box.left + resolve(x, widthOf(box)), y: box.top + resolve(y, heightOf(box)) };
}

export interface TransformOrigin extends Position {
  readonly z: number;
}

export function parseTransformOrigin(text: string, basis: Basis): TransformOrigin | undefined {
  const words = splitWords(text);
  const position = words.length > 3 ? undefined : parsePosition(words.slice(0, 2), basis);
  const z = words.length === 3 ? parseLength(words[2], basis) : 0;
  return position && typeof z === 'number' ? { x: position.x, y: position.y, z } : undefined;
}

export type ReferenceBox = 'fill' | 'stroke' | 'view';

/** SVG elements have no CSS boxes, so those stand for the nearest SVG one. */
export const parseReferenceBox: (text: string) => ReferenceBox | undefined = keywordMap({
  'fill-box': 'fill',
  'content-box': 'fill',
  'padding-box': 'fill',
  'stroke-box': 'stroke',
  'border-box': 'stroke',
  'margin-box': 'stroke',
  'view-box': 'view',
});
