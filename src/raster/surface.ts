import { heightOf, type Rect, widthOf } from '../geometry/rect.js';
import { allocate, heap, release } from './heap.js';

/** A rectangle of pixels in the heap, row after row with no padding. */
export interface Surface {
  readonly address: number;
  /** The pixels of device space that it holds. */
  readonly box: Rect;
  readonly width: number;
  readonly height: number;
  /** 4 for premultiplied RGBA, with red in the lowest byte; 1 for alpha or coverage alone. */
  readonly channels: 1 | 4;
}

/** A surface with unknown contents, for a caller that writes every pixel. */
export function allocateSurface(box: Rect, channels: 1 | 4 = 4): Surface {
  const width = widthOf(box);
  const height = heightOf(box);
  return { address: allocate(width * height * channels), box, width, height, channels };
}

/** A transparent surface. */
export function createSurface(box: Rect, channels: 1 | 4 = 4): Surface {
  const surface = allocateSurface(box, channels);
  bytesOf(surface).fill(0);
  return surface;
}

/** The same pixels in another place of the same size. */
export function movedSurface({ address, width, height, channels }: Surface, box: Rect): Surface {
  return { address, box, width, height, channels };
}

export function releaseSurface(surface: Surface): void {
  release(surface.address);
}

/** The address of the pixel at (x, y) in device space. */
export function addressOf({ address, box, width, channels }: Surface, x: number, y: number): number {
  return address + ((y - box.top) * width + x - box.left) * channels;
}

/** A view that lasts until the next allocation. */
export function bytesOf({ address, width, height, channels }: Surface): Uint8Array {
  return heap.u8.subarray(address, address + width * height * channels);
}
