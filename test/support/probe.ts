export const MODES = ['area', 'supersample', 'gupta-sproull', 'none'];

/** An image with ways to look at it. */
export function probe(image) {
  const { width, height, data } = image;
  const alpha = (x, y) => data[(y * width + x) * 4 + 3];
  return {
    ...image,
    alpha,
    /** Straight red, green, blue and alpha. */
    at: (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)],
    /** The painted area, in pixels. */
    area: () => data.reduce((sum, value, i) => (i % 4 === 3 ? sum + value / 255 : sum), 0),
    /** The greatest difference between alpha and `coverage(x, y)`, which is from 0 to 1, in levels of 255. */
    worstError(coverage) {
      let worst = 0;
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) worst = Math.max(worst, Math.abs(alpha(x, y) - coverage(x, y) * 255));
      }
      return worst;
    },
  };
}

/** The greatest difference in any premultiplied channel of two images of one size. */
export function largestDifference(a, b) {
  if (a.width !== b.width || a.height !== b.height) return Infinity;
  const premultiplied = ({ data }, i) => (i % 4 === 3 ? data[i] : Math.round((data[i] * data[i | 3]) / 255));
  let worst = 0;
  for (let i = 0; i < a.data.length; i++) worst = Math.max(worst, Math.abs(premultiplied(a, i) - premultiplied(b, i)));
  return worst;
}
