// The default reference: librsvg, which comes with sharp.
import type { Sharp } from 'sharp';
import { DEFAULT_DPI } from '../api/formats.js';
import type { Loaded } from '../api/loaded.js';
import { backgroundOf } from '../api/options/colors.js';
import type { Options } from '../api/options/options.js';
import { optionError } from '../api/options/rules.js';
import { ScanvertError } from '../base/errors.js';
import type { RgbaImage } from '../base/image.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { areaOf, hasArea, heightOf, intersect, type Rect, rectAt, widthOf } from '../geometry/rect.js';
import { loadSharp, pixelsOf, reasonOf } from '../node/sharp.js';
import { layOut } from '../render/frame.js';
import { type Color, TRANSPARENT } from '../scene/paint.js';

/** The density at which sharp draws one unit of a document as one pixel. */
const UNIT_DENSITY = 72;

export function checkLibrsvgCanDraw(options: Options): void {
  const name = (['id', 'trim', 'levels'] as const).find(
    (each) => options[each] !== undefined && options[each] !== false,
  );
  if (name) throw optionError(`librsvg cannot draw with the option ${name}: compare with a stored reference`);
}

/** Gives the same framing and background as scanvert's own drawing has under these options. */
export async function drawWithLibrsvg(loaded: Loaded, options: Options, limits: Limits): Promise<RgbaImage> {
  const { canvas, viewport } = layOut(loaded.scene.width, loaded.scene.height, options);
  const { region } = options;
  const box = region ? rectAt(region.x, region.y, region.width, region.height) : canvas;
  // librsvg draws the whole picture, however small the region.
  checkLimit('outputPixels', areaOf(viewport), limits);
  const source = sourceOf(loaded);
  try {
    const drawing = await pixelsOf(await scaled(source, loaded, viewport, options));
    return place(drawing, viewport, box, backgroundOf(options) ?? TRANSPARENT);
  } catch (cause) {
    throw new ScanvertError('reference-failed', `librsvg cannot draw the document: ${reasonOf(cause)}`, { cause });
  }
}

/** librsvg follows links only from a path, and then only within that file's folder. */
function sourceOf({ source: { content, path }, linkedFiles }: Loaded): string | Uint8Array {
  if (path !== undefined && linkedFiles.length > 0) return path;
  if (typeof content === 'string') return Buffer.from(content);
  if (content instanceof Uint8Array) return content;
  throw optionError('librsvg cannot draw a tree from svg-parser: compare with a stored reference');
}

/**
 * Asked for a size, sharp has librsvg draw the vectors at that size. But it takes the scale from the natural size
 * rounded to pixels, and makes up for the error by resampling. A density that makes the longer side whole avoids that.
 */
async function scaled(
  source: string | Uint8Array,
  { scene }: Loaded,
  viewport: Rect,
  { dpi = DEFAULT_DPI, css = '', color, fit }: Options,
): Promise<Sharp> {
  const stylesheet = color === undefined ? css : `${css}\n:root { color: ${color} }`;
  const open = (density: number): Sharp =>
    loadSharp()(source, { density, unlimited: true, limitInputPixels: false, svg: stylesheet ? { stylesheet } : {} });
  const side = scene.width >= scene.height ? 'width' : 'height';
  const exact = (scene[side] * dpi) / UNIT_DENSITY;
  const [atDpi, atDouble] = await Promise.all([dpi, 2 * dpi].map(async (each) => (await open(each).metadata())[side]));
  // A size in physical units grows with the square of the density.
  const power = atDouble > 3 * atDpi ? 2 : 1;
  const density = Math.abs(atDpi - exact) < 1 ? dpi * (atDpi / exact) ** (1 / power) : dpi;
  const size = { width: widthOf(viewport), height: heightOf(viewport) };
  return open(density).resize(fit === 'fill' ? { ...size, fit } : { [side]: size[side] });
}

/** Lays a drawing at the viewport's corner, over a background that covers `box`. */
function place(drawing: RgbaImage, { left, top }: Rect, box: Rect, background: Color): RgbaImage {
  const [width, height] = [widthOf(box), heightOf(box)];
  const data = new Uint8ClampedArray(width * height * 4);
  const visible = intersect(box, rectAt(left, top, drawing.width, drawing.height));
  for (let y = visible.top; hasArea(visible) && y < visible.bottom; y++) {
    const from = ((y - top) * drawing.width + visible.left - left) * 4;
    data.set(
      drawing.data.subarray(from, from + widthOf(visible) * 4),
      ((y - box.top) * width + visible.left - box.left) * 4,
    );
  }
  const under = [background.r, background.g, background.b];
  for (let at = 0; background.a > 0 && at < data.length; at += 4) {
    const over = data[at + 3] / 255;
    const showing = background.a * (1 - over);
    for (let i = 0; i < 3; i++) data[at + i] = (data[at + i] * over + 255 * under[i] * showing) / (over + showing);
    data[at + 3] = 255 * (over + showing);
  }
  return { width, height, data };
}
