import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { obtain } from '../base/maps.js';
import type { WarningLog } from '../base/warnings.js';
import { ColorGlyphs, type PngDecoder } from './color/color-glyphs.js';
import { Font, type FontServices, type OpenFont } from './font.js';
import { FontPicker } from './font-picker.js';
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
  readonly #fonts = new Map<string, Font>();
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
      const { families, weight, stretch, style: slant, variations, synthesis } = style.font;
      const traits = [weight, stretch, slant, variations, synthesis.weight, synthesis.style];
      const key = `${families.join('\0')}\0${traits} ${style.size} ${style.language}`;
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
    const request = this.families.withStyleInName(style.font);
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

  #open(member: Member, request: FontRequest, size: number): OpenFont | undefined {
    const instance = instanceFor(member, request, size);
    const key = `${member.face.id} ${instance.variations} ${instance.fakesBold} ${instance.fakesOblique}`;
    let font = this.#fonts.get(key);
    if (!font) {
      font = new Font(member, instance, this.#services);
      this.#fonts.set(key, font);
    }
    return font.metrics && (font as OpenFont);
  }
}
