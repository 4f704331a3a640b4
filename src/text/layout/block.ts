// The input of SVG text layout. All of it is in line space, where x runs along the line and y across it, downwards
// from the baseline. Vertical text is laid out the same way and turned a quarter at the end.
import type { Ruler } from '../../geometry/ruler.js';
import type { Cluster, Direction, Run } from '../shaping/paragraph.js';

export interface TextPath {
  readonly ruler: Ruler;
  readonly startOffset: number;
  readonly isReversed: boolean;
}

export interface BlockRun extends Run {
  readonly direction: Direction;
  readonly anchor: 'start' | 'middle' | 'end';
  /** How far its alphabetic baseline lies below the current text position. */
  readonly baselineOffset: number;
  readonly path: TextPath | undefined;
  /** Its own `writing-mode`, which counts only in vertical text. */
  readonly isHorizontal: boolean;
}

/** What the position lists say about one character. */
export interface CharacterPosition {
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

/** A `textLength`: the characters from `start` to `end` must fill `length`. */
export interface FixedLength {
  readonly start: number;
  readonly end: number;
  readonly length: number;
  readonly stretchesGlyphs: boolean;
}

export interface TextBlock<R extends BlockRun = BlockRun> {
  readonly text: string;
  /** Back to back, and none empty. */
  readonly runs: readonly R[];
  readonly isVertical: boolean;
  /** By the index of a character's first UTF-16 unit. */
  readonly positions: ReadonlyMap<number, CharacterPosition>;
  /** Inner ones come before those that hold them. */
  readonly lengths: readonly FixedLength[];
}

/** Text from one absolute position to the next. It is shaped, reordered and anchored by itself. */
export interface Chunk<R extends BlockRun = BlockRun> {
  /** The run that it starts with, which decides its direction, anchor and path. */
  readonly head: R;
  readonly logical: readonly Cluster<R>[];
  readonly visual: readonly Cluster<R>[];
}
