import type { Rect } from '../rect.js';

export const LEFT = 1;
export const RIGHT = 2;
export const ABOVE = 4;
export const BELOW = 8;

/**
 * The Cohen–Sutherland code of a point: one bit for each side that it lies beyond. Points whose codes share a bit
 * are all outside, and so is all between them; points whose codes are all zero are inside.
 */
export function outcode(x: number, y: number, { left, top, right, bottom }: Rect): number {
  return (x < left ? LEFT : x > right ? RIGHT : 0) | (y < top ? ABOVE : y > bottom ? BELOW : 0);
}
