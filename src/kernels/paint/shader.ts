// A shader gives the premultiplied colours of a run of pixels. Each works in a space of its own, which one
// matrix maps device space to.

import { Shader } from '../../base/kernel-contract';
import { shadeExactly } from './exact-gradient';
import { shadeAngular, shadeConical, shadeLinear, shadeRadial } from './gradient';
import { pixelAt, shadeBicubic, shadeBilinear, shadeNearest } from './image';

/** The most pixels that are shaded at once. */
export const CHUNK = 256;
export const SHADED = memory.data((CHUNK + 32) * 4, 64);
const SQUARES = memory.data(CHUNK * 4, 64);

let shader = Shader.Layer;
/** Device pixels along one side of a square that has one colour. */
let grain = 1;
let isExact = false;
let a: f64 = 1;
let b: f64 = 0;
let c: f64 = 0;
let d: f64 = 1;
let e: f64 = 0;
let f: f64 = 0;

export function setShader(kind: Shader, m11: f64, m21: f64, m12: f64, m22: f64, m13: f64, m23: f64): void {
  shader = kind;
  grain = 1;
  isExact = false;
  a = m11;
  b = m21;
  c = m12;
  d = m22;
  e = m13;
  f = m23;
}

/** Shades the middle of each square of `size` device pixels only. That is how an output pixel's samples get one colour. */
export function setGrain(size: i32): void {
  grain = size;
}

/** Has the current gradient take its colours from its stops, and not from its table. */
export function shadeFromStops(): void {
  isExact = true;
}

// @inline
export function isLayer(): bool {
  return shader === Shader.Layer;
}

/** Returns the address of the colours. */
export function shade(x: i32, y: i32, count: i32): usize {
  if (shader === Shader.Layer) return pixelAt(x + (e as i32), y + (f as i32));
  const size = grain;
  if (size === 1) {
    shadeRun(SHADED, count, (x as f64) + 0.5, (y as f64) + 0.5, 1);
    return SHADED;
  }
  const column = floor((x as f64) / size);
  const skipped = x - (column as i32) * size;
  const squares = (skipped + count + size - 1) / size;
  shadeRun(SQUARES, squares, (column + 0.5) * size, (floor((y as f64) / size) + 0.5) * size, size);
  for (let square = 0; square < squares; square++) {
    const color = v128.load32_splat(SQUARES + (square << 2));
    for (let i = max(square * size - skipped, 0); i < (square + 1) * size - skipped; i += 4)
      v128.store(SHADED + (i << 2), color);
  }
  return SHADED;
}

function shadeRun(target: usize, count: i32, x: f64, y: f64, step: f64): void {
  const u = a * x + c * y + e;
  const v = b * x + d * y + f;
  const du = a * step;
  const dv = b * step;
  if (isExact) shadeExactly(target, count, shader, x, y, u, v, du, dv);
  else if (shader === Shader.Linear) shadeLinear(target, count, u, du);
  else if (shader === Shader.Radial) shadeRadial(target, count, u, v, du, dv);
  else if (shader === Shader.Conical) shadeConical(target, count, u, v, du, dv);
  else if (shader === Shader.Angular) shadeAngular(target, count, u, v, du, dv);
  else if (shader === Shader.Nearest) shadeNearest(target, count, u, v, du, dv);
  else if (shader === Shader.Bilinear) shadeBilinear(target, count, u, v, du, dv);
  else shadeBicubic(target, count, u, v, du, dv);
}
