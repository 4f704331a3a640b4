// What the documents of a pair can tell beyond their pixels. Each is read again at most once, and only when asked.
import { optionError } from '../../api/options/rules.js';
import type { Run } from '../../api/run.js';
import { ScanvertError } from '../../base/errors.js';
import { obtain } from '../../base/maps.js';
import type { Rect } from '../../geometry/rect.js';
import type { CompareOptions } from '../options.js';
import type { Drawing, Pair } from '../pair.js';
import { type Patch, type PixelMask, patchesIn } from '../patches.js';
import { boxesOfHidden, rectanglesIn, selectorsIn } from './ignore.js';
import { type InkMap, mapInk } from './ink-map.js';
import { compareMissingGlyphs, type MissingGlyphs } from './missing-glyphs.js';
import { namePatches } from './name-patches.js';

export class Documents {
  readonly #pair: Pair;
  readonly #run: Run;
  readonly #maps = new Map<Drawing, Promise<InkMap>>();

  constructor(pair: Pair, run: Run) {
    this.#pair = pair;
    this.#run = run;
  }

  /** `options` are the caller's own, which hide nothing. */
  async ignoredAreas(options: CompareOptions): Promise<Rect[]> {
    const rectangles = rectanglesIn(options);
    const { actual, reference } = this.#pair.drawings;
    if (selectorsIn(options).length === 0 || !this.#pair.reference || (actual && reference)) return rectangles;
    const drawing = actual ?? reference;
    if (!drawing) throw optionError('two images have no elements to ignore by a selector: give a rectangle');
    const whole = await mapInk({ ...drawing, options: { ...drawing.options, css: options.css } }, this.#run);
    return [...rectangles, ...boxesOfHidden(whole, await this.#mapOf(drawing))];
  }

  async missingGlyphs(ignored: readonly Rect[]): Promise<MissingGlyphs> {
    const { actual, reference } = this.#pair.drawings;
    if (!actual || ![actual, reference].some(mayLackGlyphs)) return { characters: [] };
    return compareMissingGlyphs(await this.#mapOf(actual), reference && (await this.#mapOf(reference)), ignored);
  }

  /** The verdict stands by now, so if naming runs out of work or time, the patches go without names. */
  async patchesIn(mask: PixelMask): Promise<Patch[]> {
    const patches = patchesIn(mask);
    const { actual, reference } = this.#pair.drawings;
    try {
      const ours = actual && (await this.#mapOf(actual));
      return await namePatches(patches, mask, ours, reference && (await this.#mapOf(reference)));
    } catch (error) {
      if (error instanceof ScanvertError && ['limit-exceeded', 'timeout'].includes(error.code)) return patches;
      throw error;
    }
  }

  #mapOf(drawing: Drawing): Promise<InkMap> {
    return obtain(this.#maps, drawing, () => mapInk(drawing, this.#run));
  }
}

function mayLackGlyphs(drawing: Drawing | undefined): boolean {
  return drawing?.warnings.some(({ code }) => code === 'missing-glyph' || code === 'too-many-warnings') ?? false;
}
