import { unlessDamaged } from '../../base/codec.js';
import type { RgbaImage } from '../../base/image.js';
import { checkLimit } from '../../base/limits.js';
import { loadWasm } from '../../base/wasm.js';
import type { Style } from '../../css/style.js';
import type { Media } from '../../css/values/basis.js';
import { decodeImage } from '../../images/decode.js';
import { openPlainPng } from '../../images/png/plain.js';
import { Typesetter } from '../../text/typesetter.js';
import type { DocumentState } from '../document/state.js';
import { declareFontFaces } from './font-face.js';
import { createTextStyle } from './styles.js';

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

/** From now on `ex`, `ch` and `cap` are those of each element's first font. */
function measureFontUnitsWith(typesetter: Typesetter, state: DocumentState): void {
  const { cascade } = state;
  // The style may be half computed, so its text style must not be remembered.
  const measureFont: Media['measureFont'] = (style) =>
    typesetter.pickerFor(createTextStyle(style as Style, '')).primary.metrics;
  cascade.initial.media.measureFont = measureFont;
  cascade.forgetStyles();
}
