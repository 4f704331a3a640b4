// Compressed data that may end early. A PNG file whose end is missing is drawn as far as it goes, as in browsers: what
// inflates is padded and handed to the decoder, and what the padding made is then taken out.
import { Inflate, zlibSync } from 'fflate/browser';
import { concatenate } from '../../base/bytes.js';
import { DamagedFile } from '../../base/codec.js';
import { COST } from '../../base/costs.js';
import type { RgbaImage } from '../../base/image.js';
import type { EncodedImage, StoredImage } from '../encoded.js';
import { chunksOf } from './chunk.js';
import { decodePng, openPlainPng, type PngHeader, readHeader } from './plain.js';

const ZLIB_HEADER = 2;
/** Deflate expands a thousandfold at most, so a step this long cannot overshoot by much. */
const STEP_BYTES = 4096;
const SAMPLES_BY_COLOR_TYPE = [1, 0, 3, 1, 2, 0, 4];

/** A pass has every `across`th pixel from `left` in every `down`th row from `top`. */
type Pass = readonly [left: number, top: number, across: number, down: number];

const ONE_PASS: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** As much of a zlib stream as is there and makes sense. */
export function inflateUpTo(pieces: readonly Uint8Array[], mostBytes: number): Uint8Array {
  const stream = concatenate(pieces);
  const output: Uint8Array[] = [];
  let length = 0;
  const inflater = new Inflate((piece) => {
    output.push(piece);
    length += piece.length;
  });
  try {
    for (let at = ZLIB_HEADER; at < stream.length && length < mostBytes; at += STEP_BYTES) {
      inflater.push(stream.subarray(at, at + STEP_BYTES));
    }
  } catch {
    // What came before the fault is still good.
  }
  return concatenate(output).subarray(0, mostBytes);
}

export function openUnfinishedPng(file: Uint8Array): EncodedImage {
  const { pixels } = openPlainPng(file);
  const header = readHeader(file);
  const passes = (header.isInterlaced ? ADAM7 : ONE_PASS).map((pass) => measure(pass, header));
  return {
    pixels,
    effort: COST.pngPixel + 4 * COST.inflatedImageByte,
    decode(sandbox): StoredImage {
      const pieces: Uint8Array[] = [];
      for (const { type, data } of chunksOf(file)) if (type === 'IDAT') pieces.push(data);
      const padded = new Uint8Array(passes.reduce((sum, { rows, rowBytes }) => sum + rows * rowBytes, 0));
      const present = inflateUpTo(pieces, padded.length);
      padded.set(present);
      const image = decodePng(file, sandbox('png'), zlibSync(padded, { level: 0 }));
      if (present.length === padded.length) return image;
      return { ...coarsened(image, passes, present.length), isCutShort: true };
    },
  };
}

interface MeasuredPass {
  readonly pass: Pass;
  readonly rows: number;
  /** With the byte that names the row's filter. */
  readonly rowBytes: number;
}

function measure(pass: Pass, { width, height, depth, colorType }: PngHeader): MeasuredPass {
  const [left, top, across, down] = pass;
  const columns = Math.ceil((width - left) / across);
  const bits = depth * SAMPLES_BY_COLOR_TYPE[colorType];
  if (!(bits > 0 && depth <= 16)) throw new DamagedFile();
  const rows = columns > 0 ? Math.ceil((height - top) / down) : 0;
  return { pass, rows, rowBytes: 1 + Math.ceil((columns * bits) / 8) };
}

/** Each pixel of the whole rows among `bytes` fills the block that later passes would have refined. */
function coarsened({ width, height, data }: RgbaImage, passes: readonly MeasuredPass[], bytes: number): RgbaImage {
  const decoded = new Uint32Array(data.buffer);
  const shown = new Uint32Array(decoded.length);
  let remaining = bytes;
  for (const { pass, rows, rowBytes } of passes) {
    const [left, top, across, down] = pass;
    const bottom = top + down * Math.min(rows, Math.floor(remaining / rowBytes));
    for (let y = top; y < bottom; y += down) {
      for (let row = y; row < Math.min(y + down - top, height); row++) {
        for (let x = left; x < width; x++) {
          if (x % across >= left) shown[row * width + x] = decoded[y * width + x - (x % across) + left];
        }
      }
    }
    remaining -= rows * rowBytes;
  }
  return { width, height, data: new Uint8ClampedArray(shown.buffer) };
}
