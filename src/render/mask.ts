import { COST } from '../base/costs.js';
import { Blend } from '../base/kernel-contract.js';
import type { Matrix } from '../geometry/matrix.js';
import { deviceRect } from '../geometry/primitive.js';
import { areaOf } from '../geometry/rect.js';
import { allocate, heap, kernels, release, releaseAfter } from '../raster/heap.js';
import { layerBrush } from '../raster/painter.js';
import { scanBox } from '../raster/scan.js';
import { addressOf, fragmentsOf, releaseSurface, type Surface } from '../raster/surface.js';
import type { Mask, SceneNode } from '../scene/nodes.js';
import { srgbToLinear } from '../scene/paint.js';
import { type Canvas, canvasOn, createLayer, paintingWith, withClip } from './canvas.js';

/**
 * The canvas with a new `clip` surface, which is the caller's to release: the mask times the clip that it had.
 * `drawn` is the mask's content, if the caller has drawn it.
 */
export function applyMask(canvas: Canvas, { content, channel }: Mask, m: Matrix, drawn?: Surface): Canvas {
  const { context, window } = canvas;
  context.budget.spend(areaOf(window) * (channel === 'linear-luminance' ? COST.linearMaskPixel : COST.maskPixel));
  let layer = drawn ?? createLayer(context, window);
  if (!drawn) context.draw(canvasOn(context, layer), content, m, 1);
  if (channel === 'linear-luminance') toLinearLight(layer);
  if (canvas.clip) layer = throughClip(canvas, layer, canvas.clip);
  // The channel takes the place of the pixels, each of which is read before its bytes are written over.
  const count = layer.width * layer.height;
  if (channel === 'alpha') kernels.alphaMask(layer.address, layer.address, count);
  else kernels.luminanceMask(layer.address, layer.address, count);
  if (layer.fragments === undefined) {
    releaseAfter(layer.address + count);
  } else {
    const { start, end } = fragmentsOf(layer);
    if (channel !== 'alpha') kernels.weighFragments(start, end);
    releaseAfter(end);
  }
  return withClip(canvas, { ...layer, channels: 1 });
}

/** Exchanges a layer for what a clip leaves of it. */
function throughClip({ context, window }: Canvas, layer: Surface, clip: Surface): Surface {
  if (layer.fragments === undefined) {
    for (let y = window.top; y < window.bottom; y++) {
      kernels.maskPixels(addressOf(layer, window.left, y), addressOf(clip, window.left, y), layer.width);
    }
    return layer;
  }
  const clipped = createLayer(context, window);
  scanBox(window, paintingWith(withClip(canvasOn(context, clipped), clip), layerBrush(layer, 1, Blend.Normal)));
  releaseSurface(layer);
  return clipped;
}

/** Design tools clip with a mask of one opaque white shape. Such a mask is the same as that clip, which is far cheaper. */
export function isPlainClip({ content, channel }: Mask): boolean {
  const node = loneNode(content);
  if (node.kind !== 'shape' || node.stroke || node.fill?.paint.kind !== 'solid') return false;
  const { r, g, b, a } = node.fill.paint.color;
  return a * node.fill.opacity === 1 && (channel === 'alpha' || (channel === 'luminance' && r * g * b === 1));
}

/** A rectangle that cuts geometry has no soft edge, through which one part of a group could show another. */
export function isScissor(mask: Mask): boolean {
  const node = loneNode(mask.content);
  return isPlainClip(mask) && node.kind === 'shape' && deviceRect(node.primitive, node.transform) !== undefined;
}

function loneNode(content: SceneNode): SceneNode {
  let node = content;
  while (node.kind === 'group' && node.children.length === 1 && !node.isolated) node = node.children[0];
  return node;
}

function toLinearLight(layer: Surface): void {
  const { address, width, height } = layer;
  // Its fragments would still be in sRGB.
  if (layer.fragments !== undefined) heap.u8.fill(0, fragmentsOf(layer).links, fragmentsOf(layer).start);
  const table = allocate(256);
  for (let value = 0; value < 256; value++) heap.u8[table + value] = Math.round(srgbToLinear(value / 255) * 255);
  kernels.unpremultiplyPixels(address, width * height);
  kernels.mapColors(address, width * height, table);
  kernels.premultiplyPixels(address, width * height);
  release(table);
}
