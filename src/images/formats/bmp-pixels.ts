// The pixels of a bitmap: indices into a palette, plain or in runs, or words that masks cut into channels.
import { imageOfBytes, type StoredImage } from '../encoded.js';

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Bits in a pixel. */
  readonly depth: number;
  /** An icon's rows are followed by a mask of one bit. */
  readonly isIcon: boolean;
  readonly isTopDown: boolean;
  readonly isRunLength: boolean;
  /** Of red, green, blue and alpha. */
  readonly masks: readonly number[];
  readonly palette: Uint32Array;
  readonly data: Uint8Array;
}

const [END_OF_ROW, END_OF_BITMAP, JUMP] = [0, 1, 2];
const [OPAQUE_BLACK] = new Uint32Array(Uint8Array.of(0, 0, 0, 255).buffer);

export function decodeBitmap(bitmap: Bitmap): StoredImage {
  const pixels = new Uint32Array(bitmap.width * bitmap.height);
  const isWhole = bitmap.isRunLength ? readRuns(bitmap, pixels) : readRows(bitmap, pixels);
  return { ...imageOfBytes(new Uint8Array(pixels.buffer), bitmap.width, bitmap.height), isCutShort: !isWhole };
}

/** Where a row of the file starts in the picture. */
function startOfRow({ width, height, isTopDown }: Bitmap, row: number): number {
  return (isTopDown ? row : height - 1 - row) * width;
}

/** Rows are padded to whole words. */
function strideOf(width: number, depth: number): number {
  return 4 * Math.ceil((width * depth) / 32);
}

/** Small indices are packed from the high bits down. */
function indexAt(data: Uint8Array, start: number, x: number, depth: number): number {
  return (data[start + ((x * depth) >>> 3)] >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1);
}

function readRows(bitmap: Bitmap, pixels: Uint32Array): boolean {
  const { width, height, depth, palette, data } = bitmap;
  const stride = strideOf(width, depth);
  const padding = stride - Math.ceil((width * depth) / 8);
  const rows = Math.min(height, Math.floor((data.length + padding) / stride));
  const rgba = new Uint8Array(pixels.buffer);
  // An old icon's alpha is zero throughout, and its mask counts instead.
  const hasAlpha = depth > 8 && (readChannel(bitmap, rows, 3, rgba) || (!bitmap.isIcon && maskOf(bitmap, 3) !== 0));
  for (let row = 0; row < rows && !hasAlpha; row++) {
    const start = startOfRow(bitmap, row);
    if (depth > 8) for (let x = 0; x < width; x++) rgba[4 * (start + x) + 3] = 255;
    else for (let x = 0; x < width; x++) pixels[start + x] = palette[indexAt(data, row * stride, x, depth)];
  }
  if (depth > 8) for (const channel of [0, 1, 2]) readChannel(bitmap, rows, channel, rgba);
  if (bitmap.isIcon && !hasAlpha) applyIconMask(bitmap, data.subarray(stride * height), pixels);
  return rows === height;
}

function maskOf({ masks, depth }: Bitmap, channel: number): number {
  return depth === 32 ? masks[channel] : masks[channel] & (2 ** depth - 1);
}

/** Tells whether any value is above zero. */
function readChannel(bitmap: Bitmap, rows: number, channel: number, rgba: Uint8Array): boolean {
  const { width, depth, data } = bitmap;
  const mask = maskOf(bitmap, channel);
  if (mask === 0) return false;
  const [scale, stride, step] = [255 / mask, strideOf(width, depth), depth / 8];
  let seen = 0;
  for (let row = 0; row < rows; row++) {
    let to = 4 * startOfRow(bitmap, row) + channel;
    for (let x = 0, at = row * stride; x < width; x++, at += step, to += 4) {
      const bits = (data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24)) & mask;
      rgba[to] = (bits >>> 0) * scale + 0.5;
      seen |= bits;
    }
  }
  return seen !== 0;
}

function applyIconMask(bitmap: Bitmap, mask: Uint8Array, pixels: Uint32Array): void {
  const stride = strideOf(bitmap.width, 1);
  for (let row = 0; row < bitmap.height; row++) {
    const start = startOfRow(bitmap, row);
    for (let x = 0; x < bitmap.width; x++) if (indexAt(mask, row * stride, x, 1)) pixels[start + x] = 0;
  }
}

/** Pairs of bytes: a count and what to repeat, or zero and a command. Pixels that are passed over are black. */
function readRuns(bitmap: Bitmap, pixels: Uint32Array): boolean {
  const { width, height, depth, palette, data } = bitmap;
  pixels.fill(OPAQUE_BLACK);
  let [x, row, at] = [0, 0, 0];
  while (row < height && at + 2 <= data.length) {
    const [count, value] = [data[at++], data[at++]];
    if (count > 0 || value > JUMP) {
      const start = startOfRow(bitmap, row);
      for (let i = 0; i < (count || value) && x < width; i++, x++) {
        const index = count > 0 ? indexAt(data, at - 1, i % (8 / depth), depth) : indexAt(data, at, i, depth);
        pixels[start + x] = palette[index];
      }
      if (count === 0) at += 2 * Math.ceil((value * depth) / 16);
    } else if (value === END_OF_ROW) {
      [x, row] = [0, row + 1];
    } else if (value === END_OF_BITMAP) {
      return true;
    } else {
      [x, row] = [x + data[at++], row + data[at++]];
    }
  }
  return row >= height || (row === height - 1 && x >= width);
}
