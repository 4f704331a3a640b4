// Glyphs and the markers of a plot are the same outline in many places. It is flattened or stroked once, about the
// origin, and then only moved. Coverage cannot be shared like this: each copy lands on another fraction of a pixel.

import { COST } from '../base/costs.js';
import { type FillRule, Simplified } from '../base/kernel-contract.js';
import type { View } from '../geometry/dash.js';
import { type Matrix, matrix } from '../geometry/matrix.js';
import type { Path } from '../geometry/path.js';
import type { Pen } from '../geometry/pen.js';
import { EVERYWHERE } from '../geometry/rect.js';
import { buildOutline, bytesOf, setView, simplifyOutline } from './build-outline.js';
import { allocate, kernels } from './heap.js';

export interface OutlineView extends View {
  readonly outlines?: OutlineCache;
  /** With a rule, cached outlines are simplified under it. */
  readonly rule?: FillRule;
}

/** Its address. */
export type CachedOutline = number;

/** As in type, the outlines of one size, slant and pen. A path that is too large or too tangled is listed as undefined. */
export interface Strike {
  readonly view: OutlineView;
  readonly pen: Pen | undefined;
  readonly outlines: Map<Path, CachedOutline | undefined>;
}

/** Some 700 glyphs. Whatever comes after that is built each time. */
const MOST_BYTES = 2 ** 20;
const MOST_BYTES_EACH = 2 ** 15;
const ROOM_TO_BUILD = 8 * MOST_BYTES_EACH;
/** Strikes are searched in turn, and each letter of text on a path asks for another. */
const MOST_STRIKES = 32;

/** The outlines of one render. */
export class OutlineCache {
  readonly #strikes: Strike[] = [];
  #free = 0;
  #end = 0;

  /** The strike for `m` without its translation. */
  strikeFor(
    m: Matrix,
    pen: Pen | undefined,
    { tolerance, budget, rule }: Omit<OutlineView, 'matrix' | 'bounds'>,
  ): Strike | undefined {
    const strikes = this.#strikes;
    for (let i = strikes.length - 1; i >= 0; i--) {
      const { view, pen: strikePen } = strikes[i];
      if (
        drawAlike(pen, strikePen) &&
        differByTranslation(m, view.matrix) &&
        view.tolerance === tolerance &&
        view.rule === rule
      )
        return strikes[i];
    }
    if (strikes.length === MOST_STRIKES || pen?.dashes) return undefined;
    const view = { matrix: matrix(m.a, m.b, m.c, m.d, 0, 0), bounds: EVERYWHERE, tolerance, budget, rule };
    strikes.push({ view, pen, outlines: new Map() });
    return strikes[strikes.length - 1];
  }

  /** It may use the geometry kernels, so ask before a shape is begun. */
  of(path: Path, strike: Strike): CachedOutline | undefined {
    const known = strike.outlines.get(path);
    if (known || bytesOf(path) > MOST_BYTES_EACH / 4 || strike.outlines.has(path)) return known;
    if (this.#end === 0) {
      this.#free = allocate(MOST_BYTES);
      this.#end = this.#free + MOST_BYTES;
    }
    if (this.#free + MOST_BYTES_EACH > this.#end) return undefined;
    const saved = this.#build(path, strike);
    strike.outlines.set(path, saved);
    return saved;
  }

  #build(path: Path, { pen, view }: Strike): CachedOutline | undefined {
    const start = kernels.usualWorkspace();
    setView(view);
    buildOutline(path, pen, view, start, start + ROOM_TO_BUILD);
    const rows = kernels.clipOutline(-Infinity, -Infinity, Infinity, Infinity);
    const built = kernels.workspaceEnd();
    view.budget.spend((built === 0 ? ROOM_TO_BUILD : built - start) * COST.outlineByte);
    if (built === 0 || built - kernels.firstContour() > MOST_BYTES_EACH) return undefined;
    if (view.rule !== undefined && simplifyOutline(view.rule, rows, view.budget) !== Simplified.Simple)
      return undefined;
    const saved = this.#free;
    const end = kernels.saveOutline(saved, saved + MOST_BYTES_EACH);
    if (end === 0) return undefined;
    this.#free = end;
    return saved;
  }
}

export function differByTranslation(m: Matrix, n: Matrix): boolean {
  return m.a === n.a && m.d === n.d && m.b === n.b && m.c === n.c;
}

/** Markers of different colours have pens of their own. */
function drawAlike(a: Pen | undefined, b: Pen | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.dashes) return false;
  return a.width === b.width && a.cap === b.cap && a.join === b.join && a.miterLimit === b.miterLimit;
}
