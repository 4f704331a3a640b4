import { describe, expect, it } from 'vitest';
import { draw } from '../../support/draw.js';
import { box, drawFiltered, expectNear, filtered, fromLinear, IN_SRGB, WHOLE_CANVAS } from '../../support/filter.js';

const HUGE_REGION = 'filterUnits="userSpaceOnUse" x="-1e9" y="-1e9" width="2e9" height="2e9"';

/** The normal distribution function, by the midpoint rule. */
function normal(z) {
  const end = Math.max(-6, Math.min(z, 6));
  let sum = 0;
  for (let i = 0.5; i < 200; i++) sum += Math.exp(-(((end * i) / 200) ** 2) / 2);
  return 0.5 + (sum * end) / 200 / Math.sqrt(2 * Math.PI);
}

/** For each pixel along an axis, a blurred bar from `start` to `end`. */
const bar = (start, end, deviation) =>
  Array.from({ length: 100 }, (_, i) => normal((i + 0.5 - start) / deviation) - normal((i + 0.5 - end) / deviation));

describe('feGaussianBlur', () => {
  it.each([
    [1.5, 1.5],
    [2.4, 2.6],
    [4, 4],
    [5.2, 11],
    [30, 2],
    [45, 45],
  ])('is a Gaussian for deviations of %f and %f', async (x, y) => {
    const image = await drawFiltered(`<feGaussianBlur stdDeviation="${x} ${y}"/>`, box(21, 30, 55, 47));
    const [across, down] = [bar(21, 76, x), bar(30, 77, y)];
    expect(image.worstError((i, j) => across[i] * down[j])).toBeLessThan(2.5);
  });

  it('leaves an axis with no deviation sharp', async () => {
    const image = await drawFiltered('<feGaussianBlur stdDeviation="6 0"/>', box(20, 30, 50, 40));
    const across = bar(20, 70, 6);
    expect(image.worstError((i, j) => (j >= 30 && j < 70 ? across[i] : 0))).toBeLessThan(1.5);
  });

  it.each([1e3, 1e6])('draws a deviation of %d over a vast source in little memory', async (deviation) => {
    const content = filtered(
      `<feGaussianBlur stdDeviation="${deviation}"/>`,
      box(50 - deviation, -1e9, 1e9, 2e9),
      HUGE_REGION,
    );
    const image = await draw(content, { limits: { layerBytes: 32 * 2 ** 20, work: 2e8 } });
    expect(Math.abs(image.alpha(50, 50) - 255 * normal(1))).toBeLessThan(2);
  });

  it.each([1e6, 1e300])('spreads a small source to nothing at a deviation of %d', async (deviation) => {
    const image = await drawFiltered(`<feGaussianBlur stdDeviation="${deviation}"/>`, box(0, 0, 100, 100), HUGE_REGION);
    expect(image.area()).toBe(0);
  });

  it('mixes colours in linear light unless told otherwise', async () => {
    const halves = box(0, 0, 50, 100, '#f00') + box(50, 0, 50, 100, '#0f0');
    const green = normal(0.5 / 5);
    const linear = await drawFiltered('<feGaussianBlur stdDeviation="5"/>', halves, WHOLE_CANVAS);
    expectNear(linear.at(50, 50), [fromLinear(1 - green), fromLinear(green), 0, 255]);
    const plain = await drawFiltered('<feGaussianBlur stdDeviation="5"/>', halves, IN_SRGB);
    expectNear(plain.at(50, 50), [255 * (1 - green), 255 * green, 0, 255]);
  });

  it('keeps the edges opaque with edgeMode="duplicate", and reads across them with "wrap"', async () => {
    const blur = (mode) => drawFiltered(`<feGaussianBlur stdDeviation="5" edgeMode="${mode}"/>`, box(0, 0, 50, 100));
    expect((await blur('duplicate')).alpha(0, 0)).toBe(255);
    expectNear([(await blur('wrap')).alpha(99, 0)], [255 * normal(-0.1)]);
  });

  it('blurs along the axes of a rotated element', async () => {
    const content = filtered('<feGaussianBlur stdDeviation="4 0"/>', box(-20, -20, 40, 40), HUGE_REGION);
    const image = await draw(`<g transform="translate(50 50) rotate(45)">${content}</g>`);
    const fromCentre = (steps) => (steps + 0.5) * Math.SQRT2;
    expectNear([image.alpha(66, 66)], [255 * normal((20 - fromCentre(16)) / 4)], 3);
    expect([image.alpha(62, 37), image.alpha(66, 33)]).toEqual([255, 0]);
  });
});

describe('feDropShadow', () => {
  it('puts a moved, blurred and coloured copy of the alpha under the input', async () => {
    const shadow = '<feDropShadow dx="30" dy="5" stdDeviation="3" flood-color="#08f" flood-opacity="0.8"/>';
    const image = await drawFiltered(shadow, box(10, 10, 40, 60, '#123'), WHOLE_CANVAS);
    expect(image.at(45, 40)).toEqual([0x11, 0x22, 0x33, 255]);
    expectNear(image.at(65, 40), [0, 0x88, 255, 204]);
    expectNear([image.alpha(82, 40)], [204 * normal(-2.5 / 3)]);
  });
});
