// A small PNG writer. The host lends it the platform's deflate, in the zlib format.
import { concatenate } from '../../base/bytes.js';
import type { RgbaImage } from '../../base/image.js';
import { chunk } from '../../base/png-chunk.js';
import type { Bytes, Deflate, EncoderSettings } from '../host.js';
import { fileHead } from './chunks.js';
import { layoutFor, type PngLayout, type Rows, scanlinesOf } from './scanlines.js';

/** From the top down. A band need only stay valid until the next is asked for. */
export type Bands = Iterable<Rows> | AsyncIterable<Rows>;

const PIXELS_PER_BAND = 2 ** 18;

/** Yields the file piece by piece, and holds no more than a few bands. */
export async function* streamPng(layout: PngLayout, bands: Bands, deflate: Deflate): AsyncGenerator<Bytes, void> {
  async function* scanlines(): AsyncGenerator<Bytes, void> {
    for await (const band of bands) yield scanlinesOf(layout, band);
  }
  yield fileHead(layout);
  for await (const deflated of deflate(scanlines())) yield chunk('IDAT', deflated);
  yield chunk('IEND');
}

export async function writePng(image: RgbaImage, settings: EncoderSettings, deflate: Deflate): Promise<Bytes> {
  const pieces: Bytes[] = [];
  for await (const piece of streamPng(layoutFor(image, settings), piecesOf(image), deflate)) pieces.push(piece);
  return concatenate(pieces) as Bytes;
}

/** Cuts an image into bands of a size that suits deflate. */
export function* piecesOf({ width, data }: { readonly width: number; readonly data: Rows }): Generator<Rows> {
  const bandBytes = Math.ceil(PIXELS_PER_BAND / width) * width * 4;
  for (let start = 0; start < data.length; start += bandBytes) yield data.subarray(start, start + bandBytes);
}
