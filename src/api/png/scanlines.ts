// Rows of RGBA to the rows that a PNG deflates. Each starts with its filter, which is always "none": a drawing is
// runs of flat colour, which deflate finds by itself. The kernels must have been prepared.
import type { RgbaImage } from '../../base/image.js';
import { dropAlpha, isOpaque } from '../../raster/alpha.js';
import { DEFAULT_DPI } from '../formats.js';
import type { Bytes, EncoderSettings } from '../host.js';

export const COLOR_TYPES = { grey: 0, rgb: 2, rgba: 6 } as const;
const CHANNELS = { grey: 1, rgb: 3, rgba: 4 } as const;

/** Any number of whole rows of straight RGBA. */
export type Rows = Uint8Array | Uint8ClampedArray;

export interface PngLayout {
  readonly width: number;
  readonly height: number;
  /** `grey` takes the red channel. */
  readonly colors: keyof typeof COLOR_TYPES;
  /** Bits for each sample. Only `grey` can have fewer than 8. */
  readonly depth: number;
  readonly dpi: number;
}

/** The numbers of evenly spaced greys that 1, 2 and 4 bits hold exactly. */
const PACKED_LEVELS = [2, 4, 16];

/** The smallest of the layouts that keep every pixel. */
export function layoutFor(image: RgbaImage, settings: EncoderSettings): PngLayout {
  return layoutOf(image, !settings.keepsAlpha && isOpaque(bytesOf(image.data)), settings);
}

export function layoutOf(
  { width, height }: Pick<RgbaImage, 'width' | 'height'>,
  opaque: boolean,
  { levels, dpi = DEFAULT_DPI }: EncoderSettings,
): PngLayout {
  if (!opaque) return { width, height, colors: 'rgba', depth: 8, dpi };
  if (levels === undefined) return { width, height, colors: 'rgb', depth: 8, dpi };
  return { width, height, colors: 'grey', depth: PACKED_LEVELS.includes(levels) ? Math.log2(levels) : 8, dpi };
}

/** Between arrays of one type, `set` is a plain copy of memory. */
function bytesOf(rows: Rows): Uint8Array {
  return new Uint8Array(rows.buffer, rows.byteOffset, rows.length);
}

export function scanlinesOf({ width, colors, depth }: PngLayout, band: Rows): Bytes {
  const pixels = bytesOf(band);
  const rowBytes = width * 4;
  const lineBytes = 1 + Math.ceil((width * CHANNELS[colors] * depth) / 8);
  const lines = new Uint8Array((pixels.length / rowBytes) * lineBytes);
  for (let from = 0, to = 1; to < lines.length; from += rowBytes, to += lineBytes) {
    const row = pixels.subarray(from, from + rowBytes);
    if (colors === 'rgba') lines.set(row, to);
    else if (colors === 'rgb') dropAlpha(row, lines, to);
    else packGreys(row, depth, lines, to);
  }
  return lines;
}

/** The leftmost pixel takes the highest bits. A grey's top bits are its level, since levels are evenly spaced. */
function packGreys(row: Uint8Array, depth: number, lines: Uint8Array, start: number): void {
  const spare = 8 - depth;
  for (let from = 0, bit = 0; from < row.length; from += 4, bit += depth) {
    lines[start + (bit >> 3)] |= (row[from] >> spare) << (spare - (bit & 7));
  }
}
