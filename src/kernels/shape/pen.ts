// The pen of the stroke that is being built. It is round in the path's own space, and its lengths are in that space.

import { Cap, Join } from '../../base/kernel-contract';
import { greater } from '../scalars';
import { tolerance } from './view';

export let penRadius: f64 = 1;
export let penCap = Cap.Butt;
export let penJoin = Join.Miter;
export let miterLimit: f64 = 4;
/** The most that the transform stretches a length. */
export let greatestScale: f64 = 1;
/** The tolerance as a share of the radius. Beyond a radius of millions of pixels it stops falling, which bounds the steps. */
export let relativeTolerance: f64 = 1;

/** Call it after `setView`. */
export function setPen(width: f64, capStyle: Cap, joinStyle: Join, limit: f64, stretch: f64): void {
  penRadius = width / 2;
  penCap = capStyle;
  penJoin = joinStyle;
  miterLimit = limit;
  greatestScale = stretch;
  relativeTolerance = greater(1e-8, tolerance / (penRadius * greatestScale));
}
