// What an encoder asks of finished pixels. A first run would interpret these loops, so the kernels do them, on
// copies that fit the processor's cache.
import { heap, kernels, withHeap } from './heap.js';

const BYTES_AT_ONCE = 2 ** 16;

/** Copies the next part of `pixels` to the kernels' workspace, and returns how many pixels that is. */
function upload(pixels: Uint8Array, start: number): number {
  const part = pixels.subarray(start, start + BYTES_AT_ONCE);
  heap.u8.set(part, kernels.usualWorkspace());
  return part.length / 4;
}

/** Neither function may be called in the middle of a shape. */
export function isOpaque(pixels: Uint8Array): boolean {
  return withHeap(() => {
    for (let start = 0; start < pixels.length; start += BYTES_AT_ONCE) {
      if (!kernels.areOpaque(kernels.usualWorkspace(), upload(pixels, start))) return false;
    }
    return true;
  });
}

/** Writes three bytes for each pixel, from `targetStart` on. */
export function dropAlpha(pixels: Uint8Array, target: Uint8Array, targetStart: number): void {
  withHeap(() => {
    const address = kernels.usualWorkspace();
    for (let start = 0; start < pixels.length; start += BYTES_AT_ONCE) {
      const count = upload(pixels, start);
      kernels.dropAlpha(address, count);
      target.set(heap.u8.subarray(address, address + count * 3), targetStart + (start / 4) * 3);
    }
  });
}
