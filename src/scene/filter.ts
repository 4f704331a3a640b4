import type { Rect } from '../geometry/rect.js';

/** A filter in the space of the group that it applies to. `Content` is what an image primitive draws. */
export interface Filter<Content> {
  /** Nothing outside it is read or painted. */
  readonly region: Rect;
  readonly primitives: readonly Content[];
}
