import { EVERYWHERE, type Rect, rect } from '../../geometry/rect.js';
import { type BasicShape, parseBasicShape } from './basic-shape.js';
import type { Basis } from './basis.js';
import { parseLength } from './length.js';
import { parseReferenceBox, type ReferenceBox } from './position.js';
import { isNone, parseCall, parseUrl, splitOutside, splitWords, WHITE_SPACE } from './syntax.js';

export interface ShapeClip {
  /** Without one, the clip is the box itself. */
  readonly shape: BasicShape | undefined;
  readonly box: ReferenceBox;
}

export function parseClipPath(text: string, basis: Basis): 'none' | { readonly url: string } | ShapeClip | undefined {
  if (isNone(text)) return 'none';
  const url = parseUrl(text);
  if (url !== undefined) return { url };
  let shape: BasicShape | undefined;
  let box: ReferenceBox | undefined;
  for (const word of splitWords(text)) {
    const call = parseCall(word);
    if (call ? shape : box) return undefined;
    if (call) shape = parseBasicShape(call, basis);
    else box = parseReferenceBox(word);
    if (!(call ? shape : box)) return undefined;
  }
  return { shape, box: box ?? 'stroke' };
}

/** The `clip` property: its four sides are all measured from the viewport's top left corner. */
export function parseClipRect(text: string, basis: Basis): Rect | undefined {
  if (text.toLowerCase() === 'auto') return EVERYWHERE;
  const call = parseCall(text.toLowerCase());
  if (call?.name !== 'rect') return undefined;
  const words = splitOutside(call.body, `,${WHITE_SPACE}`).filter(Boolean);
  const open = [-Infinity, Infinity, Infinity, -Infinity];
  const sides = words.map((word, i) => (word === 'auto' ? open[i] : parseLength(word, basis)));
  if (sides.length !== 4 || !sides.every((side) => typeof side === 'number')) return undefined;
  const [top, right, bottom, left] = sides;
  return rect(left, top, right, bottom);
}
