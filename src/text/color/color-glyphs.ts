import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import type { Font } from '../font.js';
import { paintGlyph } from '../harfbuzz/paint.js';
import type { TextMeter } from '../meter.js';
import { Painter, type PngDecoder } from './painter.js';

const WORK_PER_STEP = 2000;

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
    const key = `${glyph} ${foreground.r} ${foreground.g} ${foreground.b}`;
    if (!nodes.has(key)) nodes.set(key, this.#paint(font, glyph, foreground));
    return nodes.get(key);
  }

  #paint(font: Font, glyph: number, foreground: Color): SceneNode | undefined {
    const painted = font.use((sandbox) => ({ steps: paintGlyph(sandbox, glyph, foreground), unit: sandbox.unit }));
    if (!painted || painted.steps.length === 0) return undefined;
    this.#meter.budget.spend(painted.steps.length * WORK_PER_STEP);
    return createGroup(new Painter(font, painted.unit, this.#meter, this.#decodePng).play(painted.steps));
  }
}
