import type { RgbaImage } from '../../base/image.js';
import { checkLimit } from '../../base/limits.js';
import { Typesetter } from '../../text/typesetter.js';
import { decodeImage } from '../images/decode.js';
import type { Reading } from '../reading.js';
import { declareFontFaces } from './font-face.js';

/** The document's typesetter, with its `@font-face` rules loaded. There is none if the reading was given no fonts. */
export async function typesetterOf(reading: Reading): Promise<Typesetter | undefined> {
  const { fonts, budget, warnings } = reading.options;
  if (!fonts || reading.typesetter) return reading.typesetter;
  let decodedPixels = 0;
  const admit = (pixels: number): void => {
    decodedPixels += pixels;
    checkLimit('imagePixels', decodedPixels, budget.limits);
  };
  const decodePng = (png: Uint8Array): RgbaImage | undefined => {
    const image = decodeImage(png, 'PNG', admit, budget);
    return typeof image === 'string' ? undefined : image;
  };
  const typesetter = new Typesetter(await fonts(warnings), budget, warnings, decodePng);
  await declareFontFaces(reading, typesetter.families);
  reading.typesetter = typesetter;
  return typesetter;
}
