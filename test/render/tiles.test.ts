import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { largestDifference, MODES, probe } from '../support/probe.js';

const SCENE = `
  <radialGradient id="g" fx=".3"><stop stop-color="gold"/><stop offset="1" stop-color="teal"/></radialGradient>
  <pattern id="p" width="9.5" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(20)"><circle cx="4" cy="3" r="3"/></pattern>
  <clipPath id="c"><ellipse cx="50" cy="55" rx="40" ry="22"/></clipPath>
  <circle cx="48" cy="52" r="41" fill="url(#g)" stroke="navy" stroke-width="3" stroke-dasharray="9 4"/>
  <g opacity=".7" clip-path="url(#c)"><rect width="100" height="100" fill="url(#p)"/><path d="M0 0 100 100 0 70z" fill="red"/></g>
  <path d="M-30 90C60 -80 40 190 130 8" fill="none" stroke="#000" stroke-width=".8"/>`;

function crop(image, { x, y, width, height }) {
  const rows = Array.from({ length: height }, (_, row) => [
    ...image.data.subarray(((y + row) * image.width + x) * 4).subarray(0, width * 4),
  ]);
  return probe({ width, height, data: Uint8ClampedArray.from(rows.flat()) });
}

describe.each([...MODES.map((antialias) => ({ antialias })), { antialias: 'supersample', sampling: 'jitter' }])(
  'with %j',
  (options) => {
    test('tiles match the whole image', async () => {
      const whole = await draw(SCENE, options);
      for (const [x, width] of [
        [0, 37],
        [37, 14],
        [51, 49],
      ]) {
        for (const [y, height] of [
          [0, 50],
          [50, 1],
          [51, 49],
        ]) {
          const region = { x, y, width, height };
          expect(largestDifference(await draw(SCENE, { ...options, region }), crop(whole, region))).toBeLessThanOrEqual(
            1,
          );
        }
      }
    });

    test('bands leave no trace', async () => {
      const region = { x: 700, y: 0, width: 60, height: 1600 };
      const whole = await draw(SCENE, { ...options, width: 1600 });
      expect(
        largestDifference(await draw(SCENE, { ...options, width: 1600, region }), crop(whole, region)),
      ).toBeLessThanOrEqual(1);
    });
  },
);
