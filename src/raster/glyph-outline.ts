// The outline of a run of glyphs, which is filled as one shape so that letters that touch leave no seam.
import type { View } from '../geometry/dash.js';
import { multiply } from '../geometry/matrix.js';
import type { GlyphsPrimitive } from '../geometry/primitive.js';
import { bytesOf, flatten, setTransform, setView } from './build-outline.js';
import { kernels } from './heap.js';
import { differByTranslation, type Sheet, type Stencil, type Stencils } from './stencils.js';

/** In smaller text a bar is so thin that moving its edges would change its weight. */
const LEAST_HINTED_EM = 16;

export interface OutlineView extends View {
  /** Whether text that allows it is fitted to the pixel grid. */
  readonly hints?: boolean;
  readonly stencils?: Stencils;
}

export function buildGlyphs(run: GlyphsPrimitive, view: OutlineView, start: number, end: number): void {
  const { glyphs, placements } = run;
  const { matrix: m } = view;
  const stencils = stencilsOf(run, view);
  let room = 0;
  for (let i = 0; i < glyphs.length; i++) if (!stencils[i]) room = Math.max(room, bytesOf(glyphs[i]));
  setView(view);
  setTransform(m);
  kernels.setWorkspace(start + room, end);
  kernels.beginOutline();
  for (let i = 0; i < glyphs.length; i++) {
    const stencil = stencils[i];
    if (stencil) {
      kernels.placeStencil(stencil.start, stencil.end, placements[i].e, placements[i].f);
    } else {
      flatten(glyphs[i], multiply(m, placements[i]), start);
      setTransform(m);
    }
  }
  if (view.hints && run.isHinted && Math.abs(m.d * placements[0].d) >= LEAST_HINTED_EM) kernels.fitLevelEdges();
}

function stencilsOf({ glyphs, placements }: GlyphsPrimitive, view: OutlineView): (Stencil | undefined)[] {
  const { stencils } = view;
  const found: (Stencil | undefined)[] = [];
  let sheet: Sheet | undefined;
  for (let i = 0; stencils && i < glyphs.length; i++) {
    if (i === 0 || !differByTranslation(placements[i], placements[i - 1])) {
      sheet = stencils.sheetFor(multiply(view.matrix, placements[i]), undefined, view);
    }
    found.push(sheet && stencils.of(glyphs[i], sheet));
  }
  return found;
}
