// GIF, of which an animation gives its first frame. It needs no sandbox: this code can write only to arrays whose size
// the header has declared.
import { viewOf } from '../../base/bytes.js';
import { DamagedFile } from '../../base/codec.js';
import { COST } from '../../base/costs.js';
import { type EncodedImage, imageOfBytes, onCanvas, type StoredImage } from '../encoded.js';
import { paletteOf } from './palette.js';

const [EXTENSION, FRAME, GRAPHIC_CONTROL] = [0x21, 0x2c, 0xf9];
const [HAS_PALETTE, INTERLACED, HAS_TRANSPARENCY] = [0x80, 0x40, 0x01];
const [FILE_HEADER, FRAME_HEADER] = [13, 10];

/** The rows of each pass, and how many rows each stands for until the later passes come. */
const INTERLACED_PASSES = [
  { first: 0, step: 8, covers: 8 },
  { first: 4, step: 8, covers: 4 },
  { first: 2, step: 4, covers: 2 },
  { first: 1, step: 2, covers: 1 },
];
const ONE_PASS = [{ first: 0, step: 1, covers: 1 }];

interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly isInterlaced: boolean;
  readonly palette: Uint32Array;
  /** Where the size of its codes is, and after that its data. */
  readonly start: number;
}

export function openGif(bytes: Uint8Array): EncodedImage {
  const frame = firstFrame(bytes);
  // The screen is the picture. As in browsers, it grows to hold a first frame that sticks out.
  const width = Math.max(viewOf(bytes).getUint16(6, true), frame.left + frame.width);
  const height = Math.max(viewOf(bytes).getUint16(8, true), frame.top + frame.height);
  return {
    pixels: width * height,
    effort: COST.gifPixel,
    decode(): StoredImage {
      const image = decodeFrame(bytes, frame);
      return { ...onCanvas(image, frame.left, frame.top, width, height), isCutShort: image.isCutShort };
    },
  };
}

function firstFrame(bytes: Uint8Array): Frame {
  const view = viewOf(bytes);
  const colorsAt = (at: number, flags: number): Uint8Array =>
    bytes.subarray(at, at + (flags & HAS_PALETTE ? 6 << (flags & 7) : 0));
  const globalColors = colorsAt(FILE_HEADER, bytes[10]);
  let at = FILE_HEADER + globalColors.length;
  let transparent: number | undefined;
  for (; view.getUint8(at) === EXTENSION; at++) {
    if (bytes[at + 1] === GRAPHIC_CONTROL) transparent = bytes[at + 3] & HAS_TRANSPARENCY ? bytes[at + 6] : undefined;
    for (at += 2; view.getUint8(at) > 0; ) at += 1 + bytes[at];
  }
  if (bytes[at] !== FRAME) throw new DamagedFile();
  const [left, top, width, height] = [1, 3, 5, 7].map((field) => view.getUint16(at + field, true));
  const flags = view.getUint8(at + 9);
  const localColors = colorsAt(at + FRAME_HEADER, flags);
  const palette = paletteOf(localColors.length > 0 ? localColors : globalColors, 'rgb');
  if (transparent !== undefined) palette[transparent] = 0;
  const start = at + FRAME_HEADER + localColors.length;
  return { left, top, width, height, isInterlaced: (flags & INTERLACED) !== 0, palette, start };
}

function decodeFrame(bytes: Uint8Array, { width, height, isInterlaced, palette, start }: Frame): StoredImage {
  const indices = expandLzw(joinBlocks(bytes, start + 1), bytes[start], width * height);
  const pixels = new Uint32Array(width * height);
  const isCutShort = indices.length < pixels.length;
  let read = 0;
  for (const { first, step, covers } of isInterlaced ? INTERLACED_PASSES : ONE_PASS) {
    for (let y = first; y < height && read < indices.length; y += step) {
      const [row, count] = [y * width, Math.min(width, indices.length - read)];
      for (let x = 0; x < count; x++) pixels[row + x] = palette[indices[read++]];
      for (let copy = 1; isCutShort && copy < covers; copy++) pixels.copyWithin(row + copy * width, row, row + count);
    }
  }
  return { ...imageOfBytes(new Uint8Array(pixels.buffer), width, height), isCutShort };
}

/** Data comes in blocks that each begin with their length, up to an empty one. */
function joinBlocks(bytes: Uint8Array, start: number): Uint8Array {
  const joined = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = start; bytes[at] > 0; ) {
    const end = Math.min(at + 1 + bytes[at], bytes.length);
    for (at++; at < end; at++) joined[length++] = bytes[at];
  }
  return joined.subarray(0, length);
}

// GIF's LZW. A new code stands for the last string and the first byte of the next. Those lie side by side in the
// output, so the dictionary needs only a place and a length for each code.

const WIDEST_CODE = 12;
const MOST_CODES = 2 ** WIDEST_CODE;

/** Gives fewer than `length` bytes if the data ends early or stops making sense. */
function expandLzw(data: Uint8Array, literalBits: number, length: number): Uint8Array {
  if (!(literalBits >= 1 && literalBits <= 8)) throw new DamagedFile();
  const clear = 1 << literalBits;
  const end = clear + 1;
  const output = new Uint8Array(length);
  const starts = new Uint32Array(MOST_CODES);
  const lengths = new Uint16Array(MOST_CODES);
  let [written, read, pending, pendingBits] = [0, 0, 0, 0];
  // The code `newest` is made as soon as its string has been written, one byte before that is complete.
  let [newest, width] = [end, literalBits + 1];
  while (written < length) {
    for (; pendingBits < width && read < data.length; pendingBits += 8) pending |= data[read++] << pendingBits;
    const code = pending & ((1 << width) - 1);
    if (pendingBits < width || code === end || code > newest) break;
    pending >>= width;
    pendingBits -= width;
    if (code === clear) {
      newest = end;
      width = literalBits + 1;
      continue;
    }
    const start = written;
    if (code < clear) output[written++] = code;
    else for (let from = starts[code], to = written + lengths[code]; written < to; ) output[written++] = output[from++];
    if (newest === MOST_CODES - 1) continue;
    newest++;
    starts[newest] = start;
    lengths[newest] = written - start + 1;
    if (newest >= 1 << width) width++;
  }
  return output.subarray(0, written);
}
