export type LineCap = 'butt' | 'round' | 'square';
export type LineJoin = 'miter' | 'miter-clip' | 'round' | 'bevel';

export interface Dashes {
  /** Lengths of dash and gap in turn: an even number of them, none negative, with a positive sum. */
  readonly pattern: readonly number[];
  readonly offset: number;
}

/** The geometry of a stroke, in the units of the path that it follows. */
export interface Pen {
  readonly width: number;
  readonly cap: LineCap;
  readonly join: LineJoin;
  readonly miterLimit: number;
  readonly dashes?: Dashes;
  /** Whether its lengths are output pixels instead, whatever transforms apply to the path. */
  readonly nonScaling?: boolean;
}

/** The farthest that a stroke can be from its path. */
export function penReach({ width, cap, join, miterLimit }: Pen): number {
  let joinReach = 1;
  if (join === 'miter') joinReach = miterLimit;
  else if (join === 'miter-clip') joinReach = Math.hypot(miterLimit, 1);
  return (width / 2) * Math.max(joinReach, cap === 'square' ? Math.SQRT2 : 1);
}
