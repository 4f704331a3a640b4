import { greater } from '../scan/cells';
import { tolerance } from './view';

/** In the order of the raster layer's `CAPS` and `JOINS`. */
export enum Cap {
  Butt,
  Round,
  Square,
}
export enum Join {
  Miter,
  MiterClip,
  Round,
  Bevel,
}

export let radius: f64 = 1;
export let cap = Cap.Butt;
export let join = Join.Miter;
export let miterLimit: f64 = 4;
/** The most that the transform stretches a length. */
export let scale: f64 = 1;
/** The tolerance as a share of the radius. Beyond a radius of millions of pixels it stops falling, which bounds the steps. */
export let slack: f64 = 1;

/** Call it after `setView`. */
export function setPen(width: f64, capStyle: i32, joinStyle: i32, limit: f64, greatestScale: f64): void {
  radius = width / 2;
  cap = capStyle;
  join = joinStyle;
  miterLimit = limit;
  scale = greatestScale;
  slack = greater(1e-8, tolerance / (radius * scale));
}
