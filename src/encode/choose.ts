// The one place that decides which sink writes a file.
import type { ImageStream } from '../render/stream.js';
import { checkFits, iconSizesOf } from './formats.js';
import { collectPixels } from './pixels.js';
import { isPoster, writePng } from './png.js';
import type { Encoders, Sink, SinkSettings } from './sink.js';

/**
 * Up to here, sharp's fixed cost would be most of a plain PNG's: that of a call, or with `once` that of loading it.
 * The choice never depends on what is loaded, so the same options always give the same bytes.
 */
const MOST_PIXELS_WITHOUT_SHARP = { auto: 2 ** 18, once: 2 ** 23 };

/** Only an icon file takes more than one image. */
export async function encodeFile(
  images: readonly ImageStream[],
  settings: SinkSettings,
  encoders: Encoders,
): Promise<Uint8Array> {
  const { format = 'png', compression, encoder, interrupt } = settings;
  for (const image of images) checkFits(format, image);
  if (!iconSizesOf(format)) return (await chooseSink(images[0], settings, encoders))(images[0], settings, encoders);
  const writeIcon = format === 'ico' ? (await import('./ico.js')).writeIco : (await import('./icns.js')).writeIcns;
  return writeIcon(images, (image) =>
    encodeFile([image], { compression, encoder, interrupt, keepsAlpha: true }, encoders),
  );
}

async function chooseSink(image: ImageStream, settings: SinkSettings, encoders: Encoders): Promise<Sink> {
  const { format = 'png', palette, encoder = 'auto' } = settings;
  if (format === 'raw') return () => collectPixels(image);
  if (format === 'bmp' || format === 'pbm' || format === 'pgm' || format === 'packed') {
    return (await import('./devices.js')).DEVICE_SINKS[format];
  }
  if (format === 'png' && !palette && encoder !== 'sharp') {
    const isSmall = image.width * image.height <= MOST_PIXELS_WITHOUT_SHARP[encoder];
    // sharp cannot be given a palette.
    if (isSmall || image.inks || isPoster(image) || !(await encoders.sharp().catch(() => undefined))) return writePng;
  }
  return (await import('./sharp.js')).writeWithSharp;
}
