import { unlessDamaged } from '../../base/codec.js';
import type { RgbaImage } from '../../base/image.js';
import { checkLimit } from '../../base/limits.js';
import { loadWasm } from '../../base/wasm.js';
import { decodeImage } from '../../images/decode.js';
import { openPlainPng } from '../../images/png/plain.js';
import { Typesetter } from '../../text/typesetter.js';
import type { DocumentState } from '../document/state.js';
import { declareFontFaces } from './font-face.js';
import { measureFontUnitsWith } from './font-units.js';

/** The document's typesetter, with its `@font-face` rules loaded. There is none if no fonts were given. */
export async function typesetterOf(state: DocumentState): Promise<Typesetter | undefined> {
  const { fonts, budget, warnings } = state.options;
  if (!fonts || state.typesetter) return state.typesetter;
  let decodedPixels = 0;
  const admit = (pixels: number): void => {
    decodedPixels += pixels;
    checkLimit('imagePixels', decodedPixels, budget.limits);
  };
  const decodePng = (png: Uint8Array): RgbaImage | undefined => {
    const encoded = unlessDamaged(() => openPlainPng(png));
    return encoded && decodeImage(encoded, png.length, admit, budget);
  };
  const typesetter = new Typesetter(await fonts(warnings), budget, warnings, decodePng);
  await declareFontFaces(state, typesetter.families);
  await loadWasm('callbacks');
  if (typesetter.families.mayHaveBitmaps) await loadWasm('png');
  measureFontUnitsWith(typesetter, state);
  state.typesetter = typesetter;
  return typesetter;
}
