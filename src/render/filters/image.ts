import { hasArea, intersect, type Rect, widthOf } from '../../geometry/rect.js';
import { allocate, heap, kernels, release } from '../../raster/heap.js';
import { packColor } from '../../raster/painter.js';
import { addressOf, allocateSurface, bytesOf, releaseSurface, type Surface } from '../../raster/surface.js';
import type { BlendMode } from '../../scene/blend.js';
import { type Color, WHITE } from '../../scene/paint.js';
import { BLENDS } from '../blends.js';

/**
 * The result of a filter step. Most images in real filters have one colour: floods, shadows, `SourceAlpha`.
 * Those carry it as a tint, exactly, and only their alpha is ever computed.
 */
export interface FilterImage {
  /** It is transparent outside this, whatever the surface holds there. */
  readonly box: Rect;
  /** Premultiplied sRGB, or alpha alone. Without one, the tint fills the box. */
  readonly surface: Surface | undefined;
  /** With one, each pixel is this colour times the surface's alpha. */
  readonly tint: Color | undefined;
}

/** The image without its tint, for a step that hands the tint on unchanged. */
export function untinted(image: FilterImage): FilterImage {
  return image.tint ? { box: image.box, surface: image.surface, tint: WHITE } : image;
}

/** Calls `read` with the image's surface. One is made for the occasion if it has none. */
export function withSurface<Result>({ box, surface }: FilterImage, read: (surface: Surface) => Result): Result {
  const source = surface ?? allocateSurface(box, 1);
  if (!surface) bytesOf(source).fill(255);
  const result = read(source);
  if (!surface) releaseSurface(source);
  return result;
}

/** Blends an image onto an RGBA surface, or with `copy` replaces the pixels under it. */
export function paintImage(target: Surface, image: FilterImage, mode: BlendMode | 'copy'): void {
  const box = intersect(image.box, target.box);
  if (!hasArea(box)) return;
  const { surface, tint } = image;
  const width = widthOf(box);
  const color = tint ? packColor(tint.r, tint.g, tint.b, tint.a) : 0;
  const scratch = allocate(width * 4);
  if (!surface) heap.i32.fill(color, scratch / 4, scratch / 4 + width);
  for (let y = box.top; y < box.bottom; y++) {
    let row = surface ? addressOf(surface, box.left, y) : scratch;
    if (surface && tint) {
      kernels.tintPixels(scratch, row, surface.channels, width, color);
      row = scratch;
    }
    const destination = addressOf(target, box.left, y);
    if (mode === 'copy') heap.u8.copyWithin(destination, row, row + width * 4);
    else kernels.blendPixels(destination, row, width, BLENDS[mode]);
  }
  release(scratch);
}
