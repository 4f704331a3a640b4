import type { Encoding } from '../../api/formats.js';
import type { Film } from '../../api/host.js';
import { ScanvertError } from '../../base/errors.js';
import type { FileBuffer } from '../files.js';
import { loadSharp, reasonOf } from '../sharp.js';
import { webpQuality } from './encode.js';

/** To sharp, an animation is one tall image that is cut into pages. */
export async function encodeFilm(film: Film, { format, quality }: Encoding): Promise<FileBuffer> {
  const { width, height, data, delays, loop } = film;
  const raw = { width, height: height * delays.length, pageHeight: height, channels: 4 } as const;
  const timing = { loop, delay: [...delays] };
  try {
    const pipeline = loadSharp()(data, { raw, limitInputPixels: false });
    const encoder = format === 'gif' ? pipeline.gif(timing) : pipeline.webp({ ...timing, ...webpQuality(quality) });
    return (await encoder.toBuffer()) as FileBuffer;
  } catch (cause) {
    throw new ScanvertError('encode-failed', `cannot encode ${format}: ${reasonOf(cause)}`, { cause });
  }
}
