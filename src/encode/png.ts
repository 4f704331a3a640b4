// The PNG writer. Rows become scanlines, which the platform deflates piece by piece while the next are drawn. A
// scanline's filter is always "none": a drawing is runs of flat colour, which deflate finds by itself.
import { concatenate } from '../base/bytes.js';
import { chunkAround, SIGNATURE, word } from '../base/png-chunk.js';
import { dropAlpha, isOpaque } from '../raster/alpha.js';
import { greysOf } from '../render/palette.js';
import type { ImageStream } from '../render/stream.js';
import { DEFAULT_DPI, pixelsPerMetre } from './formats.js';
import { depthFor, indexPacker, type PackRow } from './samples.js';
import type { Deflate, Encoders, SinkSettings } from './sink.js';

/** How pixels are stored. */
interface PixelLayout {
  readonly colorType: number;
  /** Bits for each sample. */
  readonly depth: number;
  readonly channels: number;
  readonly pack: PackRow;
}

const RGBA: PixelLayout = { colorType: 6, depth: 8, channels: 4, pack: (row, target, start) => target.set(row, start) };
const RGB: PixelLayout = { colorType: 2, depth: 8, channels: 3, pack: dropAlpha };

const PIECE_BYTES = 2 ** 20;
/** Enough to keep four threads of deflate busy while this one draws. */
const PIECES_AT_ONCE = 16;
/** The system hands over fresh memory a page at a time, which can cost more than deflating it. */
const MOST_SPARE_PIECES = 4;
const sparePieces: Uint8Array[] = [];

/** Above 8192 x 8192, nothing is held that grows with the image. */
export function isPoster({ width, height }: ImageStream): boolean {
  return width * height > 2 ** 26;
}

/** An opaque image has no alpha channel. Of a poster, that must be known beforehand. */
export async function writePng(image: ImageStream, settings: SinkSettings, encoders: Encoders): Promise<Uint8Array> {
  const { width, height, inks } = image;
  const { compression, keepsAlpha, dpi = DEFAULT_DPI } = settings;
  const { openDeflate, crc32 } = await encoders.zlib();
  const spool = isPoster(image) ? await settings.openSpool?.() : undefined;
  const file: Uint8Array[] = [];
  const emit = (parts: Uint8Array[]): void => void (spool ? spool.write(concatenate(parts)) : file.push(...parts));

  const emitChunk = (type: string, ...data: Uint8Array[]): void => emit(chunkAround(type, data, crc32));

  function begin(layout: PixelLayout, isFilled: boolean): Scanlines {
    const header = Uint8Array.of(...word(width), ...word(height), layout.depth, layout.colorType, 0, 0, 0);
    file.length = 0;
    emit([SIGNATURE]);
    emitChunk('IHDR', header);
    emitChunk('pHYs', densityOf(dpi));
    if (inks && layout !== RGBA) emitChunk('PLTE', ...inks.map((ink) => word(ink).subarray(1)));
    // Level 4 makes smaller files, but is slow on empty space. See "Encoding" in docs/performance.md.
    const level = compression ?? (isFilled && !isPoster(image) ? 4 : 3);
    return new Scanlines(image, layout, openDeflate(level));
  }

  const mayBeOpaque = !keepsAlpha && (image.isOpaque || !isPoster(image));
  let isOpaqueSoFar = mayBeOpaque && !image.isOpaque;
  let lines: Scanlines | undefined;
  await image.draw(async ({ top, bytes }) => {
    // A drawing that paints its corner has a background.
    const isFilled = top > 0 || bytes[3] > 0;
    if (isOpaqueSoFar && !isOpaque(bytes)) {
      isOpaqueSoFar = false;
      const earlier = lines?.pieces ?? [];
      lines = begin(RGBA, isFilled);
      for (const piece of earlier) lines.add(opaqueRowsOf(piece.scanlines, width));
    }
    lines ??= begin(mayBeOpaque ? opaqueLayoutOf(image) : RGBA, isFilled);
    lines.add(bytes);
    // The scanlines of an image that may yet turn out to need alpha are kept.
    while (!isOpaqueSoFar && lines.pieces.length > PIECES_AT_ONCE) emitChunk('IDAT', ...(await lines.takeDeflated()));
    if (isPoster(image)) settings.onProgress?.(top + bytes.length / 4 / width, height);
  });
  while (lines?.pieces.length) emitChunk('IDAT', ...(await lines.takeDeflated()));
  emitChunk('IEND');
  return concatenate(file);
}

/** The scanlines of one image, on their way through deflate. */
class Scanlines {
  /** Those that have not been taken. */
  readonly pieces: { readonly scanlines: Uint8Array; readonly deflated: Promise<Uint8Array[]> }[] = [];
  readonly #rowBytes: number;
  readonly #lineBytes: number;
  readonly #layout: PixelLayout;
  readonly #deflate: Deflate;
  #rowsLeft: number;

  constructor({ width, height }: ImageStream, layout: PixelLayout, deflate: Deflate) {
    this.#rowBytes = width * 4;
    this.#lineBytes = 1 + Math.ceil((width * layout.channels * layout.depth) / 8);
    this.#layout = layout;
    this.#deflate = deflate;
    this.#rowsLeft = height;
  }

  add(rows: Uint8Array): void {
    const [rowBytes, lineBytes] = [this.#rowBytes, this.#lineBytes];
    for (let from = 0; from < rows.length; ) {
      const count = Math.min(Math.max(Math.floor(PIECE_BYTES / lineBytes), 1), (rows.length - from) / rowBytes);
      const memory =
        (lineBytes <= PIECE_BYTES && sparePieces.pop()) || new Uint8Array(Math.max(PIECE_BYTES, lineBytes));
      const scanlines = memory.subarray(0, count * lineBytes);
      for (let to = 0; to < scanlines.length; to += lineBytes, from += rowBytes) {
        scanlines[to] = 0;
        this.#layout.pack(rows.subarray(from, from + rowBytes), scanlines, to + 1);
      }
      this.#rowsLeft -= count;
      const deflated = this.#deflate(scanlines, this.#rowsLeft === 0);
      // A failure is reported only to whoever still waits for the piece.
      deflated.catch(() => {});
      this.pieces.push({ scanlines, deflated });
    }
  }

  async takeDeflated(): Promise<Uint8Array[]> {
    const [{ scanlines, deflated }] = this.pieces.splice(0, 1);
    const data = await deflated;
    const memory = new Uint8Array(scanlines.buffer);
    if (memory.length === PIECE_BYTES && sparePieces.length < MOST_SPARE_PIECES) sparePieces.push(memory);
    return data;
  }
}

/** From scanlines of RGB back to rows of RGBA. */
function opaqueRowsOf(scanlines: Uint8Array, width: number): Uint8Array {
  const rows = new Uint8Array((scanlines.length / (1 + 3 * width)) * width * 4).fill(255);
  for (let from = 1, to = 0; to < rows.length; from++) {
    for (const end = to + 4 * width; to < end; from += 3, to += 4) {
      rows[to] = scanlines[from];
      rows[to + 1] = scanlines[from + 1];
      rows[to + 2] = scanlines[from + 2];
    }
  }
  return rows;
}

/** Only 2, 4 and 16 evenly spaced greys are held exactly by fewer bits than 8. */
export function greyDepthOf(levels: number): number {
  return [2, 4, 16].includes(levels) ? Math.log2(levels) : 8;
}

/** Inks keep their order in the palette. */
function opaqueLayoutOf({ levels, inks }: ImageStream): PixelLayout {
  if (!inks && !levels) return RGB;
  const depth = inks ? depthFor(inks.length) : greyDepthOf(levels ?? 256);
  return { colorType: inks ? 3 : 0, depth, channels: 1, pack: indexPacker(inks ?? greysOf(2 ** depth), depth) };
}

const UNIT_IS_METRE = 1;

/** The content of a pHYs chunk. */
export function densityOf(dpi: number): Uint8Array {
  const density = word(pixelsPerMetre(dpi));
  return Uint8Array.of(...density, ...density, UNIT_IS_METRE);
}
