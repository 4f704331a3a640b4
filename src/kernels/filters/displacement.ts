// Turns the samples of a map into the places that pixels are fetched from.
import { ONE } from './samples';

/** Whole pixels. It does not depend on the pixel's place, so neither does its rounding. */
// @inline
function shiftAt(line: usize, i: i32, scale: f64): f64 {
  return floor((<f64>load<u16>(line + i * 2) / <f64>ONE - 0.5) * scale + 0.5);
}

/**
 * Writes for each pixel of a row the byte offset of the pixel that it shows, or -1 if that is outside the source.
 * (x, y) is the row's first pixel, counted from the source's corner.
 */
export function displaceRow(
  offsets: usize,
  mapX: usize,
  mapY: usize,
  count: i32,
  x: f64,
  y: f64,
  scaleX: f64,
  scaleY: f64,
  width: f64,
  height: f64,
  rowBytes: i32,
  channels: i32,
): void {
  for (let i = 0; i < count; i++) {
    const column = x + <f64>i + shiftAt(mapX, i, scaleX);
    const row = y + shiftAt(mapY, i, scaleY);
    const inside = column >= 0 && column < width && row >= 0 && row < height;
    store<i32>(offsets + i * 4, inside ? <i32>row * rowBytes + <i32>column * channels : -1);
  }
}
