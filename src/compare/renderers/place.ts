import type { RgbaImage } from '../../base/image.js';
import { hasArea, heightOf, intersect, type Rect, rectAt, widthOf } from '../../geometry/rect.js';
import type { Color } from '../../scene/paint.js';

/** Lays a drawing at the viewport's corner, over a background that covers `box`. */
export function place(drawing: RgbaImage, { left, top }: Rect, box: Rect, background: Color): RgbaImage {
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
