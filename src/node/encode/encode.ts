import type { Sharp, WebpOptions } from 'sharp';
import { checkFits, DEFAULT_DPI, type Encoding, type Format } from '../../api/formats.js';
import type { EncoderSettings } from '../../api/host.js';
import { prepareKernels } from '../../api/kernels.js';
import { layoutFor, type PngLayout } from '../../api/png/scanlines.js';
import { ScanvertError } from '../../base/errors.js';
import type { RgbaImage } from '../../base/image.js';
import type { FileBuffer } from '../files.js';
import { findSharp, loadSharp, reasonOf } from '../sharp.js';
import { setPngDensity } from './png-density.js';

/** Chosen by measurement: see "Encoding" in docs/performance.md. */
const DEFAULT_COMPRESSION = 3;
/** Likewise. The choice never depends on what is loaded, so the same options always give the same bytes. */
const MOST_PIXELS_WITHOUT_SHARP = { auto: 2 ** 17, once: 2 ** 23 };
/** Up to here, handing a plain PNG to other threads takes longer than writing it. */
export const MOST_PIXELS_AT_ONCE = 2 ** 17;
/** Above the encoders' own defaults, which are meant for photographs and smear sharp edges. */
const DEFAULT_QUALITY = { jpeg: 90, webp: 90, avif: 60 };
/** sharp takes a palette's size as a number of bits. */
const PALETTE_SIZES = [256, 16, 4, 2];
/** Whoever asks for a palette wants a small file, and finding the colours takes longer than any deflate. */
const PALETTE_COMPRESSION = 9;

type Encoder = (pipeline: Sharp, settings: Encoding & Pick<PngLayout, 'dpi' | 'depth'>) => Promise<Buffer>;

/** An icon file is put together in api/icons, and asks only for PNGs here. */
const ENCODERS: Readonly<Record<Exclude<Format, 'raw' | 'ico' | 'icns'>, Encoder>> = {
  async png(pipeline, { palette, compression = palette ? PALETTE_COMPRESSION : DEFAULT_COMPRESSION, depth, dpi }) {
    const packing = depth < 8 ? { colours: 2 ** depth, palette: false } : {};
    const pixels = palette ? { colours: PALETTE_SIZES.find((size) => palette === true || size <= palette) } : packing;
    return setPngDensity(await pipeline.png({ compressionLevel: compression, ...pixels }).toBuffer(), dpi);
  },
  jpeg: (pipeline, { quality = DEFAULT_QUALITY.jpeg, dpi }) =>
    pipeline.flatten({ background: 'white' }).withDensity(dpi).jpeg({ quality, chromaSubsampling: '4:4:4' }).toBuffer(),
  webp: (pipeline, { quality, dpi }) => pipeline.withDensity(dpi).webp(webpQuality(quality)).toBuffer(),
  avif: (pipeline, { quality = DEFAULT_QUALITY.avif, dpi }) =>
    pipeline
      .withDensity(dpi)
      .avif({ quality, lossless: quality === 100 })
      .toBuffer(),
  // sharp's own default for TIFF is JPEG compression, which is lossy and has no alpha.
  tiff: (pipeline, { dpi }) => pipeline.tiff({ compression: 'lzw', xres: dpi / 25.4, yres: dpi / 25.4 }).toBuffer(),
  gif: (pipeline) => pipeline.gif().toBuffer(),
};

export function webpQuality(quality = DEFAULT_QUALITY.webp): WebpOptions {
  return quality === 100 ? { lossless: true } : { quality, smartSubsample: true };
}

/** Even a repeated `import()` costs more than encoding an icon. */
let plainPng: typeof import('./plain-png.js') | undefined;

export async function encodeImage(image: RgbaImage, settings: EncoderSettings): Promise<FileBuffer> {
  const { format = 'png', dpi = DEFAULT_DPI } = settings;
  const { width, height, data } = image;
  if (format === 'raw') return Buffer.from(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  checkFits(format, image);
  await prepareKernels();
  try {
    if (!isForSharp(image, settings)) {
      if (width * height > MOST_PIXELS_AT_ONCE)
        return await (await import('./banded-png.js')).writeLargePng(image, settings);
      plainPng ??= await import('./plain-png.js');
      return plainPng.writeSmallPng(image, settings);
    }
    const { colors, depth } = layoutFor(image, settings);
    const pipeline = loadSharp()(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
    if (colors === 'grey') pipeline.extractChannel(0);
    else if (colors === 'rgb') pipeline.removeAlpha();
    return (await ENCODERS[format as keyof typeof ENCODERS](pipeline, { ...settings, dpi, depth })) as FileBuffer;
  } catch (cause) {
    throw new ScanvertError('encode-failed', `cannot encode ${format}: ${reasonOf(cause)}`, { cause });
  }
}

export function isForSharp(
  { width, height }: Omit<RgbaImage, 'data'>,
  { format = 'png', palette, encoder = 'auto' }: Encoding,
): boolean {
  if (format !== 'png' || palette || encoder === 'sharp') return true;
  return width * height > MOST_PIXELS_WITHOUT_SHARP[encoder] && findSharp() !== undefined;
}
