// The sinks for what panels, printers and engravers take: a header or none, and then rows that are not compressed.
import { onWhite } from '../render/levels.js';
import { colorsOf, greysOf } from '../render/palette.js';
import type { ImageStream } from '../render/stream.js';
import { DEFAULT_DPI, pixelsPerMetre } from './formats.js';
import { depthFor, indexPacker, type PackRow } from './samples.js';
import type { Sink } from './sink.js';

export const DEVICE_SINKS = {
  packed(image) {
    const palette = colorsOf(image) ?? greysOf(256);
    return writeIndices(image, '', palette, depthFor(palette.length));
  },
  // In a PBM, a set bit is black.
  pbm: (image) => writeIndices(image, `P4\n${image.width} ${image.height}\n`, greysOf(2).reverse(), 1),
  pgm: (image) => writeIndices(image, `P5\n${image.width} ${image.height}\n255\n`, greysOf(256), 8),
  bmp: (image, { dpi = DEFAULT_DPI }) => writeBmp(image, dpi),
} satisfies Record<string, Sink>;

async function writeIndices(
  image: ImageStream,
  header: string,
  palette: readonly number[],
  depth: number,
): Promise<Uint8Array> {
  const stride = Math.ceil((image.width * depth) / 8);
  const file = new Uint8Array(header.length + stride * image.height);
  file.set(Array.from(header, (character) => character.charCodeAt(0)));
  await packRows(image, indexPacker(palette, depth), file, header.length, stride);
  return file;
}

function packRows(image: ImageStream, pack: PackRow, file: Uint8Array, start: number, stride: number): Promise<void> {
  const rowBytes = image.width * 4;
  return image.draw(({ top, bytes }) => {
    for (let from = 0, y = top; from < bytes.length; from += rowBytes, y++) {
      pack(bytes.subarray(from, from + rowBytes), file, start + y * stride);
    }
  });
}

const [FILE_HEADER_BYTES, INFO_HEADER_BYTES] = [14, 40];

/** The oldest kind, which every reader knows: a palette or 24 bits, and rows from the bottom up, padded to 4 bytes. */
async function writeBmp(image: ImageStream, dpi: number): Promise<Uint8Array> {
  const { width, height } = image;
  const palette = colorsOf(image) ?? [];
  const depth = palette.length > 0 ? depthFor(palette.length, [1, 4]) : 24;
  const stride = 4 * Math.ceil((width * depth) / 32);
  const rowsStart = FILE_HEADER_BYTES + INFO_HEADER_BYTES + 4 * palette.length;
  const file = new Uint8Array(rowsStart + stride * height);
  const [planesAndDepth, compression, density] = [1 | (depth << 16), 0, pixelsPerMetre(dpi)];
  // After "BM", all is little-endian words, the palette's BGR entries included.
  const words = [
    ...[file.length, 0, rowsStart],
    ...[INFO_HEADER_BYTES, width, height, planesAndDepth, compression, stride * height, density, density],
    ...[palette.length, 0, ...palette],
  ];
  const view = new DataView(file.buffer);
  file.set([0x42, 0x4d]);
  for (const [i, word] of words.entries()) view.setUint32(2 + 4 * i, word, true);
  await packRows(
    image,
    depth === 24 ? packBgrOnWhite : indexPacker(palette, depth),
    file,
    file.length - stride,
    -stride,
  );
  return file;
}

const packBgrOnWhite: PackRow = (row, target, start) => {
  for (let from = 0, to = start; from < row.length; from += 4) {
    for (let channel = 2; channel >= 0; channel--) target[to++] = Math.round(onWhite(row, from, channel));
  }
};
