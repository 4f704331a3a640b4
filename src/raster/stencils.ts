// Glyphs and the markers of a plot are the same outline in many places. It is flattened or stroked once, about the
// origin, and then only moved. Coverage cannot be shared like this: each copy lands on another fraction of a pixel.
import { COST } from '../base/costs.js';
import type { View } from '../geometry/dash.js';
import { type Matrix, matrix } from '../geometry/matrix.js';
import type { Path } from '../geometry/path.js';
import type { Pen } from '../geometry/pen.js';
import { EVERYWHERE } from '../geometry/rect.js';
import { buildOutline, bytesOf, setView } from './build-outline.js';
import { allocate, kernels } from './heap.js';

/** The addresses between which an outline lies. */
export interface Stencil {
  readonly start: number;
  readonly end: number;
}

/** The stencils of one size, slant and pen. A path that has none because it is too large is listed as undefined. */
export interface Sheet {
  readonly view: View;
  readonly pen: Pen | undefined;
  readonly stencils: Map<Path, Stencil | undefined>;
}

/** Some 700 glyphs. Whatever comes after that is built each time. */
const MOST_BYTES = 2 ** 20;
const MOST_BYTES_EACH = 2 ** 15;
/** Sheets are searched in turn, and each letter of text on a path asks for another. */
const MOST_SHEETS = 32;

/** The stencils of one render. */
export class Stencils {
  readonly #sheets: Sheet[] = [];
  #free = 0;
  #end = 0;

  /** The sheet for `m` without its translation. */
  sheetFor(m: Matrix, pen: Pen | undefined, { tolerance, budget }: View): Sheet | undefined {
    const sheets = this.#sheets;
    for (let i = sheets.length - 1; i >= 0; i--) {
      const { view, pen: sheetPen } = sheets[i];
      if (drawAlike(pen, sheetPen) && differByTranslation(m, view.matrix) && view.tolerance === tolerance)
        return sheets[i];
    }
    if (sheets.length === MOST_SHEETS || pen?.dashes) return undefined;
    const view = { matrix: matrix(m.a, m.b, m.c, m.d, 0, 0), bounds: EVERYWHERE, tolerance, budget };
    sheets.push({ view, pen, stencils: new Map() });
    return sheets[sheets.length - 1];
  }

  /** It may use the geometry kernels, so ask before a shape is begun. */
  of(path: Path, sheet: Sheet): Stencil | undefined {
    const known = sheet.stencils.get(path);
    if (known || bytesOf(path) > MOST_BYTES_EACH / 4 || sheet.stencils.has(path)) return known;
    if (this.#end === 0) {
      this.#free = allocate(MOST_BYTES);
      this.#end = this.#free + MOST_BYTES;
    }
    if (this.#free + MOST_BYTES_EACH > this.#end) return undefined;
    const stencil = this.#build(path, sheet);
    sheet.stencils.set(path, stencil);
    return stencil;
  }

  #build(path: Path, { pen, view }: Sheet): Stencil | undefined {
    setView(view);
    buildOutline(path, pen, view, this.#free, this.#free + MOST_BYTES_EACH);
    const end = kernels.workspaceEnd();
    view.budget.spend((end === 0 ? MOST_BYTES_EACH : end - this.#free) * COST.outlineByte);
    if (end === 0) return undefined;
    this.#free = end;
    return { start: kernels.firstContour(), end };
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
