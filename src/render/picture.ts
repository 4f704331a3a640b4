import { axisScales, invert, type Matrix, multiply, scaling } from '../geometry/matrix.js';
import { rectPrimitive } from '../geometry/primitive.js';
import { type Interpolation, imageBrush } from '../raster/painter.js';
import { uploadImage } from '../raster/upload.js';
import type { Picture } from '../scene/nodes.js';
import { type Canvas, paintingWith } from './canvas.js';

/** An image shown smaller than this is filtered down first, since interpolation alone would skip pixels. */
const SHRINK_BELOW = 0.8;

export function drawPicture(canvas: Canvas, { image, pixelated, bounds }: Picture, m: Matrix, opacity: number): void {
  const { context } = canvas;
  const toPicture = invert(m);
  if (!toPicture) return;
  const scale = axisScales(m);
  const shrunk = (size: number, factor: number): number =>
    pixelated || factor >= SHRINK_BELOW * context.mode.samples
      ? size
      : Math.max(Math.round((size * factor) / context.mode.samples), 1);
  const width = shrunk(image.width, scale.x);
  const height = shrunk(image.height, scale.y);
  const surface = context.textures.get(image, width, height, () => uploadImage(image, width, height, context.budget));

  const toImage = multiply(scaling(width / image.width, height / image.height), toPicture);
  let interpolation: Interpolation = Math.min(scale.x, scale.y) > 1.5 * context.mode.samples ? 'bicubic' : 'bilinear';
  if (pixelated) interpolation = 'nearest';
  const brush = imageBrush(
    surface,
    { toImage, interpolation, repeats: false, grain: pixelated ? 1 : context.mode.samples },
    opacity,
  );
  context.mode.tileConverter.fill(rectPrimitive(bounds), 'nonzero', m, paintingWith(canvas, brush));
}
