// How free room is shared out along an axis.
import type { Alignment } from '../style/values.js';

/** How an axis lies, as seen from where its items start. */
export interface Orientation {
  /** Whether items start at the end that text does not start at. */
  readonly isReversed: boolean;
  /** Whether they start at the right or at the bottom. */
  readonly isFlipped: boolean;
  readonly isHorizontal: boolean;
}

const DOWNWARDS: Orientation = { isReversed: false, isFlipped: false, isHorizontal: false };

/** The room before the first item and between two, as shares of what is free. */
export function distribution(
  { to, isSafe }: Alignment,
  count: number,
  free: number,
  { isReversed, isFlipped, isHorizontal }: Orientation = DOWNWARDS,
): [before: number, between: number] {
  const start = Number(isReversed);
  if (free < 0 && (isSafe || to === 'space-around' || to === 'space-evenly')) return [start, 0];
  switch (to) {
    case 'start':
      return [start, 0];
    case 'end':
      return [1 - start, 0];
    case 'left':
    case 'right':
      return [isHorizontal ? Number(isFlipped === (to === 'left')) : start, 0];
    case 'center':
      return [0.5, 0];
    case 'flex-end':
      return [1, 0];
    case 'space-between':
      return [0, free > 0 ? 1 / Math.max(count - 1, 1) : 0];
    case 'space-around':
      return [0.5 / count, 1 / count];
    case 'space-evenly':
      return [1 / (count + 1), 1 / (count + 1)];
    default:
      return [0, 0];
  }
}
