import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { obtain } from '../base/maps.js';
import type { WarningLog } from '../base/warnings.js';
import { ColorGlyphs, type PngDecoder } from './color/color-glyphs.js';
import { Font, type FontServices, type OpenFont } from './font.js';
import { FontPicker } from './font-picker.js';
import type { Face } from './fonts/face.js';
import { Families } from './fonts/families.js';
import { instanceFor } from './fonts/instance.js';
import type { FontRequest, Member } from './fonts/match.js';
import type { FontLibrary } from './fonts/source.js';
import { FontStack } from './fonts/stack.js';
import { TextMeter } from './meter.js';
import { MissingGlyphs } from './missing-glyphs.js';
import type { TextStyle } from './shaping/paragraph.js';

/** The fonts of one document. Everything that is worked out from its text lives here, and goes when it does. */
export class Typesetter {
  readonly families: Families;
  readonly meter: TextMeter;
  readonly colorGlyphs: ColorGlyphs;
  /** Is told of each cluster that is drawn as a box, every time that it is set. */
  onMissingGlyph: ((cluster: string) => void) | undefined;
  readonly #services: FontServices;
  /** By the face, or by the `@font-face` rule where that has settings of its own. */
  readonly #fonts = new Map<Face | Member, Map<string, Font>>();
  readonly #pickersByStyle = new WeakMap<TextStyle, FontPicker>();
  readonly #pickers = new Map<string, FontPicker>();
  readonly #missingByList = new Map<string, MissingGlyphs>();

  constructor(library: FontLibrary, budget: Budget, warnings: WarningLog, decodePng: PngDecoder) {
    this.families = new Families(library, warnings);
    this.meter = new TextMeter(budget);
    this.colorGlyphs = new ColorGlyphs(this.meter, decodePng);
    this.#services = { harfbuzz: library.harfbuzz, meter: this.meter, warnings };
  }

  pickerFor(style: TextStyle): FontPicker {
    let picker = this.#pickersByStyle.get(style);
    if (!picker) {
      const { families, weight, stretch, slant, variations, synthesis, sizeAdjust, hasOpticalSizing } = style.font;
      const traits = [weight, stretch, style.font.style, slant, variations, synthesis.weight, synthesis.style];
      const size = [style.size, sizeAdjust?.metric, sizeAdjust?.aspect, hasOpticalSizing];
      const key = `${families.join('\0')}\0${traits} ${size} ${style.language}`;
      this.meter.budget.spend(key.length * COST.fontKeyCharacter);
      picker = this.#pickers.get(key) ?? this.#createPicker(style);
      this.#pickers.set(key, picker);
      this.#pickersByStyle.set(style, picker);
    }
    return picker;
  }

  #createPicker(style: TextStyle): FontPicker {
    const { budget } = this.meter;
    budget.spend(COST.fontPicker + style.font.families.length * COST.familyName);
    const request = this.families.withStyleInName(this.#withKnownAspect(style));
    const stack = new FontStack(this.families, request, style.language, budget);
    const opened = new Map<Member, OpenFont | undefined>();
    const open = (member: Member): OpenFont | undefined => {
      if (!opened.has(member)) opened.set(member, this.#open(member, request, style.size));
      return opened.get(member);
    };
    const { families } = request;
    const missing = obtain(
      this.#missingByList,
      families.join('\0'),
      () => new MissingGlyphs(families, this.#services.warnings),
    );
    return new FontPicker(stack, open, missing);
  }

  /** `font-size-adjust: from-font` scales the fallback fonts to the first one. */
  #withKnownAspect(style: TextStyle): FontRequest {
    const { font } = style;
    if (font.sizeAdjust?.aspect !== 'from-font') return font;
    const { metric } = font.sizeAdjust;
    const { metrics } = this.pickerFor({ ...style, font: { ...font, sizeAdjust: undefined } }).primary;
    return { ...font, sizeAdjust: { metric, aspect: metrics[metric] } };
  }

  #open(member: Member, request: FontRequest, size: number): OpenFont | undefined {
    const instance = instanceFor(member, request, size);
    const { variations, fakesBold, fakesOblique, sizeAdjust } = instance;
    const key = `${variations} ${fakesBold} ${fakesOblique} ${sizeAdjust?.metric} ${sizeAdjust?.aspect}`;
    const instances = obtain(this.#fonts, member.settings ? member : member.face, () => new Map<string, Font>());
    const font = obtain(instances, key, () => new Font(member, instance, this.#services));
    return font.metrics && (font as OpenFont);
  }
}
