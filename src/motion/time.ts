/** A moment or a duration in whole microseconds, so that 0.1 s after 0.2 s is exactly 0.3 s. Infinity is never. */
export type Ticks = number;

const TICKS_PER_SECOND = 1e6;

/** About 35 years. Up to here, sums of a few times are still exact. */
export const HORIZON: Ticks = 2 ** 50;

export function toTicks(seconds: number): Ticks {
  return Math.min(Math.max(Math.round(seconds * TICKS_PER_SECOND), -HORIZON), HORIZON);
}

export function toSeconds(ticks: Ticks): number {
  return ticks / TICKS_PER_SECOND;
}
