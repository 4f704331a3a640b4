import { type Matrix, matrix } from './matrix.js';
import { heightOf, type Rect, widthOf } from './rect.js';

/** How a window is fitted to a viewport of another shape: SVG's `preserveAspectRatio`. */
export interface AspectRatio {
  readonly scale: 'meet' | 'slice' | 'none';
  /** Where the window sits when it does not fit exactly: 0 at the start, 0.5 in the middle, 1 at the end. */
  readonly alignX: number;
  readonly alignY: number;
}

export const CENTRED: AspectRatio = { scale: 'meet', alignX: 0.5, alignY: 0.5 };
export const STRETCHED: AspectRatio = { scale: 'none', alignX: 0, alignY: 0 };

/** The window-to-viewport mapping: move the window to the origin, scale it, and move it to the viewport. */
export function windowToViewport(window: Rect, viewport: Rect, aspect: AspectRatio = STRETCHED): Matrix {
  let scaleX = widthOf(viewport) / widthOf(window);
  let scaleY = heightOf(viewport) / heightOf(window);
  if (aspect.scale !== 'none') {
    scaleX = aspect.scale === 'meet' ? Math.min(scaleX, scaleY) : Math.max(scaleX, scaleY);
    scaleY = scaleX;
  }
  const x = viewport.left + (widthOf(viewport) - widthOf(window) * scaleX) * aspect.alignX;
  const y = viewport.top + (heightOf(viewport) - heightOf(window) * scaleY) * aspect.alignY;
  return matrix(scaleX, 0, 0, scaleY, x - window.left * scaleX, y - window.top * scaleY);
}
