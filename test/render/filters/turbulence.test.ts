import { describe, expect, it } from 'vitest';
import { draw } from '../../support/draw.js';
import { drawFiltered, expectNear, filtered, IN_SRGB } from '../../support/filter.js';
import { largestDifference } from '../../support/probe.js';

describe('feTurbulence', () => {
  // As Chromium 156 draws them. It samples half a pixel further on, hence the tolerance.
  it.each([
    ['type="fractalNoise" baseFrequency="0.01 0.02" numOctaves="2" seed="7"', 45, 45, [96, 130, 162, 96]],
    ['type="fractalNoise" baseFrequency="0.01 0.02" numOctaves="2" seed="7"', 70, 85, [171, 99, 111, 85]],
    ['type="fractalNoise" baseFrequency="0.01 0.02" numOctaves="2" seed="7"', 40, 10, [163, 99, 207, 160]],
    ['baseFrequency="0.012" seed="-3"', 45, 45, [39, 19, 95, 118]],
  ])('draws the noise of the specification: %s', async (attributes, x, y, pixel) => {
    expectNear((await drawFiltered(`<feTurbulence ${attributes}/>`)).at(x, y), pixel, 6);
  });

  it('makes opposite sides meet when it stitches', async () => {
    const step = async (stitch) => {
      const image = await drawFiltered(
        `<feTurbulence type="fractalNoise" baseFrequency="0.027" numOctaves="2" stitchTiles="${stitch}"/>`,
      );
      const steps = (i) => [image.alpha(0, i) - image.alpha(99, i), image.alpha(i, 0) - image.alpha(i, 99)];
      return Math.max(...Array.from({ length: 100 }, (_, i) => steps(i).map(Math.abs)).flat());
    };
    expect(await step('stitch')).toBeLessThan(12);
    expect(await step('noStitch')).toBeGreaterThan(40);
  });

  it('stops at the octaves that can be seen', async () => {
    const noise = (octaves) =>
      draw(filtered(`<feTurbulence baseFrequency="0.03" numOctaves="${octaves}"/>`, '', IN_SRGB));
    expect(largestDifference(await noise(1e9), await noise(9))).toBeLessThanOrEqual(1);
  });
});
