// Glyphs that are PNG pictures: Google's CBDT table and Apple's sbix. Our build of HarfBuzz cannot place them.
import { tagAt, viewOf } from '../../base/bytes.js';
import type { Tables } from '../fonts/sfnt.js';

/** Distances are in the picture's pixels, from the glyph's origin and with y up. */
export interface Bitmap {
  readonly png: Uint8Array;
  readonly pixelsPerEm: number;
  readonly left: number;
  readonly bottom: number;
}

const MOST_STRIKES = 32;
const MOST_SUBTABLES = 4096;
const MOST_PNG_BYTES = 2 ** 22;

/** From the largest size that the font has, since the output's scale is not known yet. Throws if a table is corrupt. */
export function bitmapOf(tables: Tables, glyph: number): Bitmap | undefined {
  if (tables.has('CBLC')) return fromCbdt(tables, glyph);
  return tables.has('sbix') ? fromSbix(tables, glyph) : undefined;
}

function largest(count: number, sizeOf: (strike: number) => number): number {
  const sizes = Array.from({ length: Math.min(count, MOST_STRIKES) }, (_, strike) => sizeOf(strike));
  return sizes.indexOf(Math.max(...sizes));
}

const STRIKE_RECORD_BYTES = 48;
/** By image format: how long the metrics are that precede the PNG's length. They start alike in both. */
const METRICS_BYTES = new Map([
  [17, 5],
  [18, 8],
]);

function fromCbdt(tables: Tables, glyph: number): Bitmap | undefined {
  const index = (offset: number, length: number): DataView => viewOf(tables.readPart('CBLC', offset, length));
  const strikeAt = (strike: number): DataView => index(8 + strike * STRIKE_RECORD_BYTES, STRIKE_RECORD_BYTES);
  const strike = strikeAt(largest(index(4, 4).getUint32(0), (each) => strikeAt(each).getUint8(45)));
  const ranges = index(strike.getUint32(0), 8 * Math.min(strike.getUint32(8), MOST_SUBTABLES));
  for (let at = 0; at < ranges.byteLength; at += 8) {
    const place = glyph - ranges.getUint16(at);
    if (place < 0 || glyph > ranges.getUint16(at + 2)) continue;
    const subtable = strike.getUint32(0) + ranges.getUint32(at + 4);
    const header = index(subtable, 8);
    const offsetOf = (i: number): number =>
      header.getUint16(0) === 1
        ? index(subtable + 8 + 4 * i, 4).getUint32(0)
        : index(subtable + 8 + 2 * i, 2).getUint16(0);
    const metricsBytes = METRICS_BYTES.get(header.getUint16(2));
    if (!metricsBytes || ![1, 3].includes(header.getUint16(0)))
      throw new Error('its bitmaps are in a format that is not supported');
    const length = Math.min(offsetOf(place + 1) - offsetOf(place), MOST_PNG_BYTES);
    if (length <= 0) return undefined;
    const data = tables.readPart('CBDT', header.getUint32(4) + offsetOf(place), length);
    const metrics = viewOf(data);
    const bottom = metrics.getInt8(3) - metrics.getUint8(0);
    return { png: data.subarray(metricsBytes + 4), pixelsPerEm: strike.getUint8(45), left: metrics.getInt8(2), bottom };
  }
  return undefined;
}

function fromSbix(tables: Tables, glyph: number, followsDuplicate = true): Bitmap | undefined {
  const view = (offset: number, length: number): DataView => viewOf(tables.readPart('sbix', offset, length));
  const strikeAt = (strike: number): number => view(8 + 4 * strike, 4).getUint32(0);
  const strike = strikeAt(largest(view(4, 4).getUint32(0), (each) => view(strikeAt(each), 2).getUint16(0)));
  const offsets = view(strike + 4 + 4 * glyph, 8);
  const length = Math.min(offsets.getUint32(4) - offsets.getUint32(0), MOST_PNG_BYTES);
  if (length <= 0) return undefined;
  const data = tables.readPart('sbix', strike + offsets.getUint32(0), length);
  const header = viewOf(data);
  if (tagAt(data, 4) === 'dupe' && followsDuplicate) return fromSbix(tables, header.getUint16(8), false);
  return {
    png: data.subarray(8),
    pixelsPerEm: view(strike, 2).getUint16(0),
    left: header.getInt16(0),
    bottom: header.getInt16(2),
  };
}
