// Another renderer draws the viewport alone. Padding, letterboxing, the region and the background are added here.
import { backgroundOf } from '../../api/options/colors.js';
import type { Options } from '../../api/options/options.js';
import type { RgbaImage } from '../../base/image.js';
import { heightOf, inflate, intersect, type Rect, rectAt, widthOf } from '../../geometry/rect.js';
import type { Layout } from '../../render/layout.js';
import type { Scene } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';

export function place(
  drawing: RgbaImage,
  { canvas, viewport, padding }: Layout,
  scene: Scene,
  options: Options,
): RgbaImage {
  const { region } = options;
  const box = region ? rectAt(region.x, region.y, region.width, region.height) : canvas;
  const [width, height] = [widthOf(box), heightOf(box)];
  const data = new Uint8ClampedArray(width * height * 4);
  function eachRow(area: Rect, act: (row: Uint8ClampedArray, left: number, y: number) => void): void {
    const { left, top, right, bottom } = intersect(area, box);
    for (let y = top; left < right && y < bottom; y++) {
      const start = (y - box.top) * width + left - box.left;
      act(data.subarray(start * 4, (start + right - left) * 4), left, y);
    }
  }

  const [page, background] = [scene.background, backgroundOf(options)];
  if (page && padding > 0) eachRow(inflate(viewport, padding), (row) => layOver(row, page));
  eachRow(intersect(viewport, inflate(canvas, -padding)), (row, left, y) => {
    const start = ((y - viewport.top) * drawing.width + left - viewport.left) * 4;
    row.set(drawing.data.subarray(start, start + row.length));
  });
  if (background && background.a > 0) layOver(data, background);
  return { width, height, data };
}

/** Source-over in straight alpha, with the pixels on top. */
function layOver(pixels: Uint8ClampedArray, { r, g, b, a }: Color): void {
  const under = [r, g, b];
  for (let at = 0; at < pixels.length; at += 4) {
    const over = pixels[at + 3] / 255;
    const showing = a * (1 - over);
    for (let i = 0; i < 3; i++) pixels[at + i] = (pixels[at + i] * over + 255 * under[i] * showing) / (over + showing);
    pixels[at + 3] = 255 * (over + showing);
  }
}
