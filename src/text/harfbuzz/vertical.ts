// Our build of HarfBuzz reads no vertical metrics: it hangs every glyph from the ascent, and advances by one em.
// This corrects its result from the tables `vhea`, `vmtx` and `VORG`.
import { firstWhere } from '../../base/search.js';
import type { Tables } from '../fonts/sfnt.js';
import { type FontMetrics, topOfGlyph } from './metrics.js';
import type { Sandbox } from './sandbox.js';
import type { ShapedGlyph } from './shape.js';

export class VerticalMetrics {
  readonly #metrics: FontMetrics;
  /** An advance and a top side bearing for each of the first `#advances` glyphs, and then bearings alone. */
  readonly #vmtx: DataView | undefined;
  readonly #advances: number;
  readonly #origins: DataView | undefined;

  constructor(tables: Tables, metrics: FontMetrics) {
    const vhea = tables.read('vhea');
    this.#metrics = metrics;
    this.#advances = vhea && vhea.byteLength >= 36 ? vhea.getUint16(34) : 0;
    this.#vmtx = this.#advances > 0 ? tables.read('vmtx') : undefined;
    this.#origins = tables.read('VORG');
  }

  /** A glyph without an advance is a mark, and moves with its base. */
  correct(glyphs: readonly ShapedGlyph[], sandbox: Sandbox): ShapedGlyph[] {
    let markShift = 0;
    return glyphs.map((glyph) => {
      if (glyph.advance === 0) return { ...glyph, offsetY: glyph.offsetY + markShift };
      const shift = this.#originOf(glyph.id, sandbox) - this.#metrics.ascent;
      const growth = this.#advanceOf(glyph.id, sandbox) - 1;
      markShift = shift - growth;
      return { ...glyph, advance: glyph.advance + growth, offsetY: glyph.offsetY + shift };
    });
  }

  /** In a font that is not made for vertical text, it is the height of a line, as in browsers. */
  #advanceOf(glyph: number, { unit }: Sandbox): number {
    const at = 4 * Math.min(glyph, this.#advances - 1);
    const vmtx = this.#vmtx;
    return vmtx && at + 2 <= vmtx.byteLength ? vmtx.getUint16(at) * unit : this.#metrics.ascent + this.#metrics.descent;
  }

  /** From the top of the glyph's cell down to its baseline. */
  #originOf(glyph: number, sandbox: Sandbox): number {
    const [vmtx, origins] = [this.#vmtx, this.#origins];
    if (origins && origins.byteLength >= 8) {
      const count = Math.min(origins.getUint16(6), (origins.byteLength - 8) >> 2);
      const index = firstWhere(count, (i) => origins.getUint16(8 + 4 * i) >= glyph);
      const isListed = index < count && origins.getUint16(8 + 4 * index) === glyph;
      return origins.getInt16(isListed ? 10 + 4 * index : 4) * sandbox.unit;
    }
    const at = glyph < this.#advances ? 4 * glyph + 2 : 2 * (this.#advances + glyph);
    if (!vmtx || at + 2 > vmtx.byteLength) return this.#metrics.ascent;
    return vmtx.getInt16(at) * sandbox.unit + topOfGlyph(glyph, sandbox);
  }
}
