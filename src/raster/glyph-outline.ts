// The outline of a run of glyphs, which is filled as one shape so that letters that touch leave no seam.
import { multiply } from '../geometry/matrix.js';
import type { GlyphsPrimitive } from '../geometry/primitive.js';
import { bytesOf, flatten, setTransform, setView } from './build-outline.js';
import { kernels } from './heap.js';
import { differByTranslation, type OutlineView, type Sheet, type Stencil } from './stencils.js';

/** Returns whether the outline is known to be simple. */
export function buildGlyphs(run: GlyphsPrimitive, view: OutlineView, start: number, end: number): boolean {
  const { glyphs, placements } = run;
  const { matrix: m } = view;
  const stencils = stencilsOf(run, view);
  let room = 0;
  for (let i = 0; i < glyphs.length; i++) if (!stencils[i]) room = Math.max(room, bytesOf(glyphs[i]));
  setView(view);
  setTransform(m);
  kernels.setWorkspace(start + room, end);
  kernels.beginOutline();
  let isSimple = true;
  for (let i = 0; i < glyphs.length; i++) {
    const stencil = stencils[i];
    if (stencil) {
      if (!kernels.placeStencil(stencil, placements[i].e, placements[i].f)) isSimple = false;
    } else {
      flatten(glyphs[i], multiply(m, placements[i]), start);
      setTransform(m);
      isSimple = false;
    }
  }
  return isSimple;
}

export function stencilsOf(
  { glyphs, placements }: GlyphsPrimitive,
  view: Omit<OutlineView, 'bounds'>,
): (Stencil | undefined)[] {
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
