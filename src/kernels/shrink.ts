// Shrinks an image under a tent as wide as two of the new pixels, which leaves no moiré. A new row is summed
// from its source rows in float32, and then narrowed.
import { loadPixel, storePixel } from './lanes';

/** Adds a row of pixels, times a weight, to four float32 sums for each. */
export function accumulateRow(sums: usize, source: usize, count: i32, weight: f32): void {
  const factor = f32x4.splat(weight);
  for (let i = 0; i < count; i++) {
    const at = sums + (i << 4);
    v128.store(at, f32x4.add(v128.load(at), f32x4.mul(loadPixel(source + (i << 2)), factor)));
  }
}

/** Filters `sumCount` sums, divided by `totalWeight`, down to `count` pixels, and zeroes the sums. */
export function narrowRow(target: usize, count: i32, sums: usize, sumCount: i32, totalWeight: f32): void {
  const radius = (sumCount as f64) / count;
  for (let i = 0; i < count; i++) {
    const centre = ((i as f64) + 0.5) * radius - 0.5;
    const last = min(floor(centre + radius) as i32, sumCount - 1);
    let color = f32x4.splat(0);
    let total: f32 = 0;
    for (let j = max(ceil(centre - radius) as i32, 0); j <= last; j++) {
      const weight = (radius - abs((j as f64) - centre)) as f32;
      color = f32x4.add(color, f32x4.mul(v128.load(sums + (j << 4)), f32x4.splat(weight)));
      total += weight;
    }
    storePixel(target + (i << 2), f32x4.mul(color, f32x4.splat(1 / (total * totalWeight))));
  }
  memory.fill(sums, 0, sumCount << 4);
}
