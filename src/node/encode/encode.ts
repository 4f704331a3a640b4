import type { Sharp } from 'sharp';
import { checkFits, DEFAULT_DPI, type Format } from '../../api/formats.js';
import type { EncoderSettings } from '../../api/host.js';
import { ScanvertError } from '../../base/errors.js';
import type { RgbaImage } from '../../base/image.js';
import type { FileBuffer } from '../files.js';
import { loadSharp, reasonOf } from '../sharp.js';
import { setPngDensity } from './png-density.js';

/** Chosen by measurement: see "Encoding" in docs/performance.md. */
const DEFAULT_COMPRESSION = 3;
/** Above the encoders' own defaults, which are meant for photographs and smear sharp edges. */
const DEFAULT_QUALITY = { jpeg: 90, webp: 90, avif: 60 };
/** The numbers of evenly spaced greys that PNG's 1, 2 and 4 bits hold exactly. */
const PACKED_LEVELS = [2, 4, 16];

type Encoder = (pipeline: Sharp, settings: EncoderSettings & { readonly dpi: number }) => Promise<Buffer>;

const ENCODERS: Readonly<Record<Exclude<Format, 'raw'>, Encoder>> = {
  async png(pipeline, { compression = DEFAULT_COMPRESSION, levels, dpi }) {
    const depth = levels !== undefined && PACKED_LEVELS.includes(levels) ? { colours: levels, palette: false } : {};
    return setPngDensity(await pipeline.png({ compressionLevel: compression, ...depth }).toBuffer(), dpi);
  },
  jpeg: (pipeline, { quality = DEFAULT_QUALITY.jpeg, dpi }) =>
    pipeline.flatten({ background: 'white' }).withDensity(dpi).jpeg({ quality, chromaSubsampling: '4:4:4' }).toBuffer(),
  webp: (pipeline, { quality = DEFAULT_QUALITY.webp, dpi }) =>
    pipeline
      .withDensity(dpi)
      .webp(quality === 100 ? { lossless: true } : { quality, smartSubsample: true })
      .toBuffer(),
  avif: (pipeline, { quality = DEFAULT_QUALITY.avif, dpi }) =>
    pipeline
      .withDensity(dpi)
      .avif({ quality, lossless: quality === 100 })
      .toBuffer(),
  // sharp's own default for TIFF is JPEG compression, which is lossy and has no alpha.
  tiff: (pipeline, { dpi }) => pipeline.tiff({ compression: 'lzw', xres: dpi / 25.4, yres: dpi / 25.4 }).toBuffer(),
  gif: (pipeline) => pipeline.gif().toBuffer(),
};

export async function encodeImage(image: RgbaImage, settings: EncoderSettings): Promise<FileBuffer> {
  const { format = 'png', dpi = DEFAULT_DPI } = settings;
  const { width, height, data } = image;
  if (format === 'raw') return Buffer.from(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  checkFits(format, image);
  try {
    const pipeline = loadSharp()(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
    const opaque = isOpaque(data);
    const levels = opaque ? settings.levels : undefined;
    if (levels !== undefined) pipeline.extractChannel(0);
    else if (opaque) pipeline.removeAlpha();
    return (await ENCODERS[format](pipeline, { ...settings, dpi, levels })) as FileBuffer;
  } catch (cause) {
    throw new ScanvertError('encode-failed', `cannot encode ${format}: ${reasonOf(cause)}`, { cause });
  }
}

function isOpaque(data: Uint8ClampedArray): boolean {
  for (let alpha = 3; alpha < data.length; alpha += 4) {
    if (data[alpha] !== 255) return false;
  }
  return true;
}
