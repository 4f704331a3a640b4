// How large the output is, and where in it the drawing goes. All results are whole pixels.
import { ScanvertError } from '../base/errors.js';
import { type Rect, rect, rectAt, translateRect } from '../geometry/rect.js';
import { inPixels, isPercentage } from './lengths.js';
import type { Fit, Framing, Position } from './settings.js';

export interface Layout {
  /** The whole output. */
  readonly canvas: Rect;
  /** What the drawing is fitted to. With `cover` it reaches past the canvas. */
  readonly viewport: Rect;
  /** The border of the canvas that the drawing stays out of. */
  readonly padding: number;
}

interface Wanted {
  readonly width: number | undefined;
  readonly height: number | undefined;
  readonly zoom: number;
  readonly fit: Fit;
  readonly position: Position;
}

/** Padding is taken from a side that is given, and added to one that follows from the drawing. */
export function layOut(naturalWidth: number, naturalHeight: number, framing: Framing): Layout {
  const { zoom = 1, fit = 'contain', position = 'center', dpi } = framing;
  const width = framing.width && inPixels(framing.width, dpi);
  const height = framing.height && inPixels(framing.height, dpi);
  const bare = fitted(naturalWidth, naturalHeight, { width, height, zoom, fit, position });
  const padding = paddingOf(bare.canvas, framing);
  if (padding === 0) return bare;

  const inset = (side: number | undefined): number | undefined => {
    if (side === undefined) return undefined;
    const pixels = Math.round(side * zoom);
    if (pixels > 2 * padding) return (pixels - 2 * padding) / zoom;
    throw new ScanvertError('invalid-size', `a padding of ${padding} pixels leaves no room in a side of ${pixels}`);
  };
  const inner = fitted(naturalWidth, naturalHeight, {
    width: inset(width),
    height: inset(height),
    zoom,
    fit,
    position,
  });
  const canvas = rect(0, 0, inner.canvas.right + 2 * padding, inner.canvas.bottom + 2 * padding);
  return { canvas, viewport: translateRect(inner.viewport, padding, padding), padding };
}

function paddingOf(bare: Rect, { padding = 0, zoom = 1, dpi }: Framing): number {
  if (!isPercentage(padding)) return Math.round(inPixels(padding, dpi) * zoom);
  return Math.round((Number.parseFloat(padding) / 100) * Math.min(bare.right, bare.bottom));
}

function fitted(naturalWidth: number, naturalHeight: number, { width, height, zoom, fit, position }: Wanted): Layout {
  const pixels = (x: number, y: number): Rect =>
    rect(0, 0, Math.max(Math.round(x * zoom), 1), Math.max(Math.round(y * zoom), 1));
  const scales = [width && width / naturalWidth, height && height / naturalHeight].filter(
    (scale) => scale !== undefined,
  );
  const scale = scales.length === 0 ? 1 : fit === 'cover' ? Math.max(...scales) : Math.min(...scales);
  const drawing = pixels(naturalWidth * scale, naturalHeight * scale);
  const canvas = width === undefined || height === undefined || fit === 'inside' ? drawing : pixels(width, height);
  if (canvas === drawing || fit === 'fill') return { canvas, viewport: canvas, padding: 0 };
  const align = (start: RegExp, end: RegExp): number => (start.test(position) ? 0 : end.test(position) ? 1 : 0.5);
  const x = Math.floor((canvas.right - drawing.right) * align(/left|west/, /right|east/));
  const y = Math.floor((canvas.bottom - drawing.bottom) * align(/top|north/, /bottom|south/));
  return { canvas, viewport: rectAt(x, y, drawing.right, drawing.bottom), padding: 0 };
}
