import type { RgbaImage } from '../../base/image.js';

/** Says of a pixel that is off by more than the threshold whether antialiasing explains that. */
export type Excuse = (x: number, y: number) => boolean;

export const ALPHA = 3;

/** The colour of a nearly transparent pixel is mostly rounding error, and nobody sees it. */
export function premultiplied({ width, height, data }: RgbaImage): RgbaImage {
  const scaled = Uint8ClampedArray.from(data);
  for (let at = 0; at < scaled.length; at += 4) {
    const alpha = scaled[at + 3] / 255;
    if (alpha === 1) continue;
    for (let channel = at; channel < at + 3; channel++) scaled[channel] *= alpha;
  }
  return { width, height, data: scaled };
}

export function channelAt({ width, data }: RgbaImage, x: number, y: number, channel: number): number {
  return data[(y * width + x) * 4 + channel];
}

export function deltaAt(a: RgbaImage, b: RgbaImage, x: number, y: number): number {
  let delta = 0;
  for (let channel = 0; channel < 4; channel++) {
    delta = Math.max(delta, Math.abs(channelAt(a, x, y, channel) - channelAt(b, x, y, channel)));
  }
  return delta;
}
