import { COST } from '../../base/costs.js';
import type { RgbaImage } from '../../base/image.js';
import { compose, scaling, translation } from '../../geometry/matrix.js';
import { createGroup, createPicture } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import type { Font } from '../font.js';
import { paintGlyph } from '../harfbuzz/paint.js';
import type { TextMeter } from '../meter.js';
import { bitmapOf } from './bitmaps.js';
import { Painter } from './painter.js';

/** Gives nothing for a picture that cannot be decoded. */
export type PngDecoder = (png: Uint8Array) => RgbaImage | undefined;

/** The colour glyphs of one document. Each is painted once, and its node shared. */
export class ColorGlyphs {
  readonly #meter: TextMeter;
  readonly #decodePng: PngDecoder;
  readonly #nodes = new Map<Font, Map<string, SceneNode | undefined>>();

  constructor(meter: TextMeter, decodePng: PngDecoder) {
    this.#meter = meter;
    this.#decodePng = decodePng;
  }

  /** In ems, with y down. Undefined for a glyph that is a plain outline. */
  nodeOf(font: Font, glyph: number, foreground: Color): SceneNode | undefined {
    const nodes = this.#nodes.get(font) ?? new Map<string, SceneNode | undefined>();
    this.#nodes.set(font, nodes);
    const isLayered = font.face.tables.has('COLR');
    const key = isLayered ? `${glyph} ${foreground.r} ${foreground.g} ${foreground.b}` : `${glyph}`;
    if (!nodes.has(key)) nodes.set(key, isLayered ? this.#paint(font, glyph, foreground) : this.#picture(font, glyph));
    return nodes.get(key);
  }

  #picture(font: Font, glyph: number): SceneNode | undefined {
    this.#meter.budget.spend(COST.colorGlyphBitmap);
    const bitmap = font.use(() => bitmapOf(font.face.tables, glyph));
    if (!bitmap) return undefined;
    const image = bitmap.pixelsPerEm > 0 ? this.#decodePng(bitmap.png) : undefined;
    if (!image) font.warn('has a bitmap glyph that cannot be decoded');
    const corner = translation(bitmap.left, -bitmap.bottom - (image?.height ?? 0));
    return image && createPicture(image, { transform: compose(scaling(1 / bitmap.pixelsPerEm), corner) });
  }

  #paint(font: Font, glyph: number, foreground: Color): SceneNode | undefined {
    const painted = font.use((sandbox) => ({ steps: paintGlyph(sandbox, glyph, foreground), unit: sandbox.unit }));
    if (!painted || painted.steps.length === 0) return undefined;
    this.#meter.budget.spend(painted.steps.length * COST.colorGlyphStep);
    return createGroup(new Painter(font, painted.unit, this.#meter).play(painted.steps));
  }
}
