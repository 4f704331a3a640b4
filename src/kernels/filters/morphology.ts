// The two steps of erosion and dilation: extremes of whole rows, and a transposition that makes columns into rows.

/** The greater or the lesser of each two samples. */
export function pickExtremes(target: usize, first: usize, second: usize, count: usize, greater: bool): void {
  for (let at: usize = 0; at < count * 2; at += 16) {
    const a = v128.load(first + at);
    const b = v128.load(second + at);
    v128.store(target + at, greater ? i16x8.max_s(a, b) : i16x8.min_s(a, b));
  }
}

/** Turns four lines of `count` samples into four columns. The steps are the bytes from one row to the next. */
export function transposeFour(target: usize, targetStep: usize, source: usize, sourceStep: usize, count: usize): void {
  for (const end = source + count * 2; source < end; source += 8, target += targetStep * 4) {
    const upper = i16x8.shuffle(v128.load(source), v128.load(source + sourceStep), 0, 8, 1, 9, 2, 10, 3, 11);
    const third = source + sourceStep * 2;
    const lower = i16x8.shuffle(v128.load(third), v128.load(third + sourceStep), 0, 8, 1, 9, 2, 10, 3, 11);
    const left = i32x4.shuffle(upper, lower, 0, 4, 1, 5);
    const right = i32x4.shuffle(upper, lower, 2, 6, 3, 7);
    v128.store64_lane(target, left, 0);
    v128.store64_lane(target + targetStep, left, 1);
    v128.store64_lane(target + targetStep * 2, right, 0);
    v128.store64_lane(target + targetStep * 3, right, 1);
  }
}
