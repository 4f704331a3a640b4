// The sink that hands a whole image to sharp.
import { tagAt, viewOf } from '../base/bytes.js';
import { ScanvertError } from '../base/errors.js';
import { chunk, SIGNATURE } from '../base/png-chunk.js';
import { isOpaque } from '../raster/alpha.js';
import type { ImageStream } from '../render/stream.js';
import { DEFAULT_DPI, type Format } from './formats.js';
import { collectPixels } from './pixels.js';
import { densityOf, greyDepthOf } from './png.js';
import type { Encoders, SharpPipeline, SharpStep, SinkSettings } from './sink.js';

/** Chosen by measurement: see "Encoding" in docs/performance.md. */
const DEFAULT_COMPRESSION = 3;
/** Whoever asks for a palette wants a small file, and finding the colours takes longer than any deflate. */
const PALETTE_COMPRESSION = 9;
/** sharp takes a palette's size as a number of bits. */
const PALETTE_SIZES = [256, 16, 4, 2];
/** Above the encoders' own defaults, which are meant for photographs and smear sharp edges. */
const DEFAULT_QUALITY = { jpeg: 90, webp: 90, avif: 60 };
const MM_PER_INCH = 25.4;

/** What takes about a second, on noise. Nothing interrupts sharp, so more is encoded where it can be killed. */
function pixelsInASecond(format: Format, { palette, mozjpeg }: SinkSettings): number {
  if (format === 'avif' || (format === 'png' && palette)) return 2 ** 16;
  if (format === 'gif') return 2 ** 18;
  return format === 'webp' || (format === 'jpeg' && mozjpeg) ? 2 ** 20 : 2 ** 23;
}

export async function writeWithSharp(
  image: ImageStream,
  settings: SinkSettings,
  encoders: Encoders,
): Promise<Uint8Array> {
  const { format = 'png', dpi = DEFAULT_DPI } = settings;
  const { width, height } = image;
  const levels = settings.keepsAlpha ? undefined : image.levels;
  const encode = await openSharp(format, settings, encoders);
  const memory = image.pixels ? undefined : borrow(width * height * 4);
  const pixels = await collectPixels(image, memory);
  const steps = stepsFor(settings, levels);
  if (!settings.keepsAlpha && (image.isOpaque || isOpaque(pixels))) {
    steps.unshift(levels ? ['extractChannel', 0] : ['removeAlpha']);
  }
  const file = await encode(pixels, { raw: { width, height, channels: 4 }, steps });
  if (memory) giveBack(memory);
  return format === 'png' ? withDensity(file, dpi) : file;
}

/** Fails before anything is drawn, where there is no sharp. */
export async function openSharp(
  format: Format,
  settings: SinkSettings,
  encoders: Encoders,
): Promise<(pixels: Uint8Array, pipeline: SharpPipeline) => Promise<Uint8Array>> {
  function fail(cause: Error): never {
    if (cause instanceof ScanvertError) throw cause;
    // libvips repeats itself after the first line.
    throw new ScanvertError('encode-failed', `cannot encode ${format}: ${cause.message.split('\n', 1)[0]}`, { cause });
  }
  const run = await encoders.sharp().catch(fail);
  const quick = pixelsInASecond(format, settings);
  return (pixels, pipeline) =>
    run(pixels, pipeline, pixels.length / 4 > quick ? settings.interrupt : undefined).catch(fail);
}

function stepsFor(settings: SinkSettings, levels: number | undefined): SharpStep[] {
  const { format, quality, palette, compression, dpi = DEFAULT_DPI } = settings;
  const { progressive, mozjpeg, chromaSubsampling = '4:4:4' } = settings;
  const density = ['withDensity', dpi] as const;
  switch (format) {
    case 'jpeg': {
      const jpeg = { quality: quality ?? DEFAULT_QUALITY.jpeg, progressive, mozjpeg, chromaSubsampling };
      return [['flatten', { background: 'white' }], density, ['jpeg', jpeg]];
    }
    case 'webp':
      return [density, ['webp', webpQuality(quality)]];
    case 'avif':
      return [
        density,
        ['avif', { quality: quality ?? DEFAULT_QUALITY.avif, lossless: quality === 100, chromaSubsampling }],
      ];
    case 'tiff': {
      const resolution = { xres: dpi / MM_PER_INCH, yres: dpi / MM_PER_INCH };
      // sharp's own default for TIFF is JPEG compression, which is lossy and has no alpha.
      if (levels !== 2) return [['tiff', { ...resolution, compression: 'lzw' }]];
      const fax = { compression: 'ccittfax4', bitdepth: 1, miniswhite: true, predictor: 'none' };
      return [
        ['toColourspace', 'b-w'],
        ['tiff', { ...resolution, ...fax }],
      ];
    }
    case 'gif':
      return [['gif']];
    default: {
      const compressionLevel = compression ?? (palette ? PALETTE_COMPRESSION : DEFAULT_COMPRESSION);
      const greys = levels && greyDepthOf(levels) < 8 ? { colours: levels, palette: false } : {};
      const colours = palette ? { colours: PALETTE_SIZES.find((size) => palette === true || size <= palette) } : greys;
      return [['png', { compressionLevel, ...colours }]];
    }
  }
}

export function webpQuality(quality = DEFAULT_QUALITY.webp): object {
  return quality === 100 ? { lossless: true } : { quality, smartSubsample: true };
}

/**
 * sharp can write a density only together with an EXIF block, which adds a sixth to an icon's size and half to its
 * time. libvips always writes a pHYs chunk, so that one is replaced where it stands.
 */
function withDensity(png: Uint8Array, dpi: number): Uint8Array {
  const FRAMING_BYTES = 12;
  for (let at = SIGNATURE.length; at < png.length; at += FRAMING_BYTES + viewOf(png).getUint32(at)) {
    if (tagAt(png, at + 4) === 'pHYs') png.set(chunk('pHYs', densityOf(dpi)), at);
  }
  return png;
}

/** How long the memory of the last image waits for another. Fresh memory can cost more than drawing into it. */
const SPARE_MS = 5000;
let spare: ArrayBufferLike | undefined;
let spareTimer: ReturnType<typeof setTimeout> | undefined;

/** All zeros. */
function borrow(bytes: number): Uint8Array {
  const buffer = spare;
  spare = undefined;
  return buffer && buffer.byteLength >= bytes ? new Uint8Array(buffer, 0, bytes).fill(0) : new Uint8Array(bytes);
}

function giveBack({ buffer }: Uint8Array): void {
  spare = buffer;
  clearTimeout(spareTimer);
  spareTimer = setTimeout(() => {
    spare = undefined;
  }, SPARE_MS);
  spareTimer.unref?.();
}
