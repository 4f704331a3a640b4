// Rows of RGBA to rows of a few bits for each pixel.
import type { RgbaImage } from '../base/image.js';

/** Writes one row, from `start` on. */
export type PackRow = (row: Uint8Array, target: Uint8Array, start: number) => void;

/** The first of the depths that can number so many colours. */
export function depthFor(colors: number, depths: readonly number[] = [1, 2, 4]): number {
  return depths.find((depth) => colors <= 2 ** depth) ?? 8;
}

/** Each pixel becomes its colour's number in the palette. The leftmost takes the highest bits, and spare bits are 0. */
export function indexPacker(palette: readonly number[], depth: number): PackRow {
  // Red tells any greys apart, and most inks.
  const indexByRed = new Uint8Array(256);
  for (const [index, color] of palette.entries()) indexByRed[color >> 16] = index;
  return (row, target, start) => {
    target.fill(0, start, start + Math.ceil((row.length * depth) / 32));
    for (let from = 0, bit = 0; from < row.length; from += 4, bit += depth) {
      const color = (row[from] << 16) | (row[from + 1] << 8) | row[from + 2];
      const guess = indexByRed[row[from]];
      const index = palette[guess] === color ? guess : palette.indexOf(color);
      target[start + (bit >> 3)] |= index << (8 - depth - (bit & 7));
    }
  };
}

export function hasOnly(palette: readonly number[], { data }: RgbaImage): boolean {
  const colors = new Set(palette);
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] !== 255 || !colors.has((data[at] << 16) | (data[at + 1] << 8) | data[at + 2])) return false;
  }
  return true;
}
