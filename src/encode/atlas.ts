// Many small images in one, with the index of a MapLibre sprite.
import potpack from 'potpack';
import type { RgbaImage } from '../base/image.js';
import { type Limits, limitError } from '../base/limits.js';

/** Transparent pixels between neighbours, which a texture filter would otherwise mix. */
const GUTTER = 2;

export interface Sprite {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** Straight RGBA. */
  readonly data: Uint8Array;
}

/** The layout follows from the names and sizes alone, whatever order the sprites come in. */
export function packAtlas(
  sprites: readonly Sprite[],
  pixelRatio: number,
  limits: Limits,
): { image: RgbaImage; index: string } {
  const boxes = [...sprites]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((sprite) => ({ sprite, x: 0, y: 0, w: sprite.width + GUTTER, h: sprite.height + GUTTER }));
  // It sorts the list that it is given.
  const { w, h } = potpack([...boxes]);
  const [width, height] = [w - GUTTER, h - GUTTER];
  if (width * height > limits.outputPixels) {
    throw limitError('outputPixels', limits, `an atlas of ${width} x ${height} is ${width * height}`);
  }
  const data = new Uint8ClampedArray(width * height * 4);
  const entries = boxes.map(({ sprite, x, y }) => {
    const rowBytes = sprite.width * 4;
    for (let row = 0; row < sprite.height; row++) {
      data.set(sprite.data.subarray(row * rowBytes, (row + 1) * rowBytes), ((y + row) * width + x) * 4);
    }
    return [sprite.name, { x, y, width: sprite.width, height: sprite.height, pixelRatio }];
  });
  return { image: { width, height, data }, index: `${JSON.stringify(Object.fromEntries(entries), undefined, 2)}\n` };
}
