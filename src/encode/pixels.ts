// The sink that holds the whole image.
import type { ImageStream } from '../render/stream.js';

/** `target` must be all zeros. What is transparent is not copied, so its pages of memory are never touched. */
export async function collectPixels(image: ImageStream, target?: Uint8Array): Promise<Uint8Array> {
  if (image.pixels && !target) return image.pixels;
  const pixels = target ?? new Uint8Array(image.width * image.height * 4);
  await image.draw(({ top, bytes, painted = [0, bytes.length] }) => {
    for (let i = 0; i < painted.length; i += 2) {
      pixels.set(bytes.subarray(painted[i], painted[i + 1]), top * image.width * 4 + painted[i]);
    }
  });
  return pixels;
}
