// A shader gives the premultiplied colours of a run of pixels. Each works in a space of its own, which one
// matrix maps device space to.
import { shadeConical, shadeLinear, shadeRadial } from './gradient';
import { pixelAt, shadeBicubic, shadeBilinear, shadeNearest } from './image';

/** In the order of the raster layer's `SHADERS`. `Layer` is an image on the device's own grid, read in place. */
enum Shader {
  Layer,
  Nearest,
  Bilinear,
  Bicubic,
  Linear,
  Radial,
  Conical,
}

/** The most pixels that are shaded at once. */
export const CHUNK = 256;
export const SHADED = memory.data(CHUNK * 4, 64);

let shader = Shader.Layer;
let a: f64 = 1;
let b: f64 = 0;
let c: f64 = 0;
let d: f64 = 1;
let e: f64 = 0;
let f: f64 = 0;

export function setShader(kind: i32, m11: f64, m21: f64, m12: f64, m22: f64, m13: f64, m23: f64): void {
  shader = kind;
  a = m11;
  b = m21;
  c = m12;
  d = m22;
  e = m13;
  f = m23;
}

/** Returns the address of the colours. */
export function shade(x: i32, y: i32, count: i32): usize {
  if (shader === Shader.Layer) return pixelAt(x + (e as i32), y + (f as i32));
  const u = a * ((x as f64) + 0.5) + c * ((y as f64) + 0.5) + e;
  const v = b * ((x as f64) + 0.5) + d * ((y as f64) + 0.5) + f;
  if (shader === Shader.Linear) shadeLinear(SHADED, count, u, a);
  else if (shader === Shader.Radial) shadeRadial(SHADED, count, u, v, a, b);
  else if (shader === Shader.Conical) shadeConical(SHADED, count, u, v, a, b);
  else if (shader === Shader.Nearest) shadeNearest(SHADED, count, u, v, a, b);
  else if (shader === Shader.Bilinear) shadeBilinear(SHADED, count, u, v, a, b);
  else shadeBicubic(SHADED, count, u, v, a, b);
  return SHADED;
}
