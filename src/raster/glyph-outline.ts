// The outline of a run of glyphs, which is filled as one shape so that letters that touch leave no seam.
import { multiply } from '../geometry/matrix.js';
import type { GlyphsPrimitive } from '../geometry/primitive.js';
import { bytesOf, flatten, setTransform, setView } from './build-outline.js';
import { kernels } from './heap.js';
import { type CachedOutline, differByTranslation, type OutlineView, type Strike } from './outline-cache.js';

/** Returns whether the outline is known to be simple. */
export function buildGlyphs(run: GlyphsPrimitive, view: OutlineView, start: number, end: number): boolean {
  const { glyphs, placements } = run;
  const { matrix: m } = view;
  const outlines = savedGlyphsOf(run, view);
  let room = 0;
  for (let i = 0; i < glyphs.length; i++) if (!outlines[i]) room = Math.max(room, bytesOf(glyphs[i]));
  setView(view);
  setTransform(m);
  kernels.setWorkspace(start + room, end);
  kernels.beginOutline();
  let isSimple = true;
  for (let i = 0; i < glyphs.length; i++) {
    const saved = outlines[i];
    if (saved) {
      if (!kernels.placeOutline(saved, placements[i].e, placements[i].f)) isSimple = false;
    } else {
      flatten(glyphs[i], multiply(m, placements[i]), start);
      setTransform(m);
      isSimple = false;
    }
  }
  return isSimple;
}

export function savedGlyphsOf(
  { glyphs, placements }: GlyphsPrimitive,
  view: Omit<OutlineView, 'bounds'>,
): (CachedOutline | undefined)[] {
  const { outlines } = view;
  const found: (CachedOutline | undefined)[] = [];
  let strike: Strike | undefined;
  for (let i = 0; outlines && i < glyphs.length; i++) {
    if (i === 0 || !differByTranslation(placements[i], placements[i - 1])) {
      strike = outlines.strikeFor(multiply(view.matrix, placements[i]), undefined, view);
    }
    found.push(strike && outlines.of(glyphs[i], strike));
  }
  return found;
}
