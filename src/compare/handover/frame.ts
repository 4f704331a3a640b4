// Renderers round a fractional size each in their own way, and half a pixel is enough to move every edge. So the root
// element is given the size of our viewport, and a view box that lands in it exactly as our drawing does.

import { parseAspectRatio } from '../../css/values/view-box.js';
import { invert, multiply } from '../../geometry/matrix.js';
import { heightOf, type Rect, rect, transformRect, widthOf } from '../../geometry/rect.js';
import { CENTRED, STRETCHED, windowToViewport } from '../../geometry/viewport.js';
import type { Scene } from '../../scene/nodes.js';
import type { Markup } from './markup.js';

/** In pixels. Below this no edge changes by more than a level or two. */
const NEGLIGIBLE_MISFIT = 1 / 128;
const PERCENT_LENGTH = /\s(?:[cr]?[xy][12]?|r|width|height)\s*=\s*["'][^"'%]*%/;

/** `viewport` is in the output's pixels, and the renderer makes `pixelsPerUnit` of them from each pixel of CSS. */
export function setFrame(markup: Markup, scene: Scene, viewport: Rect, pixelsPerUnit: number): void {
  const [width, height] = [widthOf(viewport) / pixelsPerUnit, heightOf(viewport) / pixelsPerUnit];
  const size = Object.entries({ width, height }).map(
    ([side, length]) => `;${side}:${length}px!important;min-${side}:0;max-${side}:none`,
  );
  markup.setOnRoot({ width, height, style: (markup.rootAttribute('style') ?? '') + size.join('') });

  const { viewBox, page = rect(0, 0, scene.width, scene.height) } = scene;
  const aspect = parseAspectRatio(markup.rootAttribute('preserveAspectRatio') ?? '') ?? CENTRED;
  const pageToViewport = windowToViewport(page, viewport, STRETCHED);
  const ours = viewBox ? multiply(pageToViewport, windowToViewport(viewBox, page, aspect)) : pageToViewport;
  const inverse = invert(ours);
  if (!inverse) return;
  const window = transformRect(inverse, viewport);
  if (viewBox) {
    const landed = transformRect(ours, viewBox);
    const misfit = distance(landed, transformRect(windowToViewport(viewBox, viewport, aspect), viewBox));
    // Percentages refer to the view box. A fraction of a pixel is the lesser harm, if that would change its shape.
    const harmsPercentages = distance(landed, viewport) > 1 && markup.has(PERCENT_LENGTH);
    if (misfit < (harmsPercentages ? 1 : NEGLIGIBLE_MISFIT)) return;
  }
  markup.setOnRoot({
    viewBox: [window.left, window.top, widthOf(window), heightOf(window)].join(' '),
    preserveAspectRatio: 'none',
  });
}

/** Between the two sides that are furthest apart. */
function distance(a: Rect, b: Rect): number {
  return Math.max(...[a.left - b.left, a.top - b.top, a.right - b.right, a.bottom - b.bottom].map(Math.abs));
}
