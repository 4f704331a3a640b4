import { COST } from '../base/costs.js';
import type { Matrix } from '../geometry/matrix.js';
import { areaOf } from '../geometry/rect.js';
import { allocate, heap, kernels, release } from '../raster/heap.js';
import { addressOf, allocateSurface, createSurface, releaseSurface, type Surface } from '../raster/surface.js';
import type { Mask } from '../scene/nodes.js';
import { srgbToLinear } from '../scene/paint.js';
import { type Canvas, canvasOn, withClip } from './canvas.js';

/** The canvas with a new `clip` surface, which is the caller's to release: the mask times the clip that it had. */
export function applyMask(canvas: Canvas, { content, channel }: Mask, m: Matrix): Canvas {
  const { job, window } = canvas;
  job.budget.spend(areaOf(window) * (channel === 'linear-luminance' ? COST.linearMaskPixel : COST.maskPixel));
  const clip = allocateSurface(window, 1);
  const layer = createSurface(window);
  const count = layer.width * layer.height;
  job.draw(canvasOn(job, layer), content, m, 1);
  if (channel === 'linear-luminance') toLinearLight(layer);
  for (let y = window.top; canvas.clip && y < window.bottom; y++) {
    kernels.maskPixels(addressOf(layer, window.left, y), addressOf(canvas.clip, window.left, y), layer.width);
  }
  if (channel === 'alpha') kernels.alphaMask(clip.address, layer.address, count);
  else kernels.luminanceMask(clip.address, layer.address, count);
  releaseSurface(layer);
  return withClip(canvas, clip);
}

/** Design tools clip with a mask of one opaque white shape. Such a mask is the same as that clip, which is far cheaper. */
export function isPlainClip({ content, channel }: Mask): boolean {
  let node = content;
  while (node.kind === 'group' && node.children.length === 1 && !node.isolated) node = node.children[0];
  if (node.kind !== 'shape' || node.stroke || node.fill?.paint.kind !== 'solid') return false;
  const { r, g, b, a } = node.fill.paint.color;
  return a * node.fill.opacity === 1 && (channel === 'alpha' || (channel === 'luminance' && r * g * b === 1));
}

function toLinearLight({ address, width, height }: Surface): void {
  const table = allocate(256);
  for (let value = 0; value < 256; value++) heap.u8[table + value] = Math.round(srgbToLinear(value / 255) * 255);
  kernels.unpremultiplyPixels(address, width * height);
  kernels.mapColors(address, width * height, table);
  kernels.premultiplyPixels(address, width * height);
  release(table);
}
