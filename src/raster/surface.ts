import { FRAGMENTS_BYTES, LINKS_START } from '../base/kernel-contract.js';
import { heightOf, type Rect, widthOf } from '../geometry/rect.js';
import { allocate, heap, release, releaseAfter } from './heap.js';

/** A rectangle of pixels in the heap, row after row with no padding. */
export interface Surface {
  readonly address: number;
  /** The pixels of device space that it holds. */
  readonly box: Rect;
  readonly width: number;
  readonly height: number;
  /** 4 for premultiplied RGBA, with red in the lowest byte; 1 for alpha or coverage alone. */
  readonly channels: 1 | 4;
  /** The address of what it remembers of the pixels that edges cross, if it does. `kernels/paint/fragments.ts` has the rest. */
  readonly fragments: number | undefined;
}

/** A surface with unknown contents, for a caller that writes every pixel. */
export function allocateSurface(box: Rect, channels: 1 | 4 = 4): Surface {
  const width = widthOf(box);
  const height = heightOf(box);
  return { address: allocate(width * height * channels), box, width, height, channels, fragments: undefined };
}

/** The same, with room after its pixels for each to have fragments. Only the room that is used is ever touched. */
export function allocateWithFragments(box: Rect): Surface {
  const width = widthOf(box);
  const height = heightOf(box);
  const planeBytes = Math.ceil((width * height + 4) / 16) * 64;
  const address = allocate(2 * planeBytes + LINKS_START + width * height * FRAGMENTS_BYTES);
  const fragments = address + planeBytes;
  const linksEnd = fragments + LINKS_START + planeBytes;
  heap.u8.fill(0, fragments, linksEnd);
  heap.i32[fragments >> 2] = linksEnd;
  return { address, box, width, height, channels: 4, fragments };
}

/** The addresses between which a surface's fragments lie, and its links before them. */
export function fragmentsOf({ address, fragments = 0 }: Surface): { links: number; start: number; end: number } {
  const links = fragments + LINKS_START;
  return { links, start: links + fragments - address, end: heap.i32[fragments >> 2] };
}

/** The same pixels, whose fragments are given back. */
export function withoutFragments(surface: Surface): Surface {
  if (surface.fragments === undefined) return surface;
  releaseAfter(surface.fragments);
  return movedSurface(surface, surface.box);
}

/** A transparent surface. */
export function createSurface(box: Rect, channels: 1 | 4 = 4): Surface {
  const surface = allocateSurface(box, channels);
  bytesOf(surface).fill(0);
  return surface;
}

/** The same pixels in another place of the same size. */
export function movedSurface({ address, width, height, channels }: Surface, box: Rect): Surface {
  return { address, box, width, height, channels, fragments: undefined };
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
