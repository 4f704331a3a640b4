import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { largestDifference, MODES } from '../support/probe.js';

const all = (attributes) => `<rect x="-9" y="-9" width="118" height="118" ${attributes}/>`;
const near = (channels) => channels.map((value) => expect.closeTo(value, -0.6));

describe.each(MODES)('in %s', (antialias) => {
  test('group opacity applies once where children overlap', async () => {
    const image = await draw(`<g opacity=".5">${all('fill="red"')}<circle cx="50" cy="50" r="20" fill="blue"/></g>`, {
      antialias,
    });
    expect([image.at(50, 50), image.at(5, 5)]).toEqual([
      [0, 0, 255, 128],
      [255, 0, 0, 128],
    ]);
  });

  test("a shape's opacity applies once where its stroke lies on its fill", async () => {
    const image = await draw(
      '<rect x="20" y="20" width="60" height="60" stroke="blue" stroke-width="10" opacity=".5"/>',
      { antialias },
    );
    expect(image.at(22, 50)).toEqual([0, 0, 255, 128]);
  });

  test.each([
    '<circle cx="50.3" cy="49.1" r="30"/>',
    '<rect x="10.3" y="20.6" width="50.2" height="40.1"/>',
    '<rect x="30" y="10" width="50" height="40" transform="rotate(20)"/>',
    '<circle cx="30" cy="30" r="20"/><circle cx="60" cy="50" r="25"/>',
  ])('a clip of %s has the coverage of those shapes', async (shapes) => {
    const clipped = await draw(`<clipPath id="c">${shapes}</clipPath>${all('clip-path="url(#c)"')}`, { antialias });
    // Several shapes are one region, which only supersampling draws as such.
    const isUnion = shapes.includes('/><') && antialias !== 'none';
    expect(
      largestDifference(clipped, await draw(shapes, { antialias: isUnion ? 'supersample' : antialias })),
    ).toBeLessThanOrEqual(1);
  });

  test('a mask multiplies by luminance and alpha, inside a clip too', async () => {
    const defs = `<mask id="m">${all('fill="lime" fill-opacity=".5"')}</mask><clipPath id="c"><circle cx="50" cy="50" r="30"/></clipPath>`;
    const image = await draw(`${defs}<g clip-path="url(#c)"><g mask="url(#m)">${all('')}${all('fill="red"')}</g></g>`, {
      antialias,
    });
    expect([image.at(50, 50), image.alpha(24, 24)]).toEqual([near([255, 0, 0, 255 * 0.7154 * 0.5]), 0]);
  });
});

// The formulas of CSS Compositing and Blending, on straight colours from 0 to 1.
const each = (mix) => (backdrop, source) => backdrop.map((b, i) => mix(b, source[i]));
const hardLight = (b, s) => (s <= 0.5 ? 2 * b * s : 1 - 2 * (1 - b) * (1 - s));
const lifted = (b) => (b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b));
const lum = ([r, g, b]) => 0.3 * r + 0.59 * g + 0.11 * b;
const sat = (color) => Math.max(...color) - Math.min(...color);
const withSat = (color, wanted) => color.map((c) => ((c - Math.min(...color)) * wanted) / sat(color) || 0);

function withLum(color, wanted) {
  const moved = color.map((c) => c + wanted - lum(color));
  const [low, high] = [Math.min(...moved), Math.max(...moved)];
  const gain = low < 0 ? wanted / (wanted - low) : high > 1 ? (1 - wanted) / (high - wanted) : 1;
  return moved.map((c) => wanted + (c - wanted) * gain);
}

const BLENDS = {
  multiply: each((b, s) => b * s),
  screen: each((b, s) => b + s - b * s),
  overlay: each((b, s) => hardLight(s, b)),
  darken: each(Math.min),
  lighten: each(Math.max),
  'color-dodge': each((b, s) => (b === 0 ? 0 : Math.min(1, b / (1 - s)))),
  'color-burn': each((b, s) => (b === 1 ? 1 : 1 - Math.min(1, (1 - b) / s))),
  'hard-light': each(hardLight),
  'soft-light': each((b, s) => b + (2 * s - 1) * (s <= 0.5 ? b * (1 - b) : lifted(b) - b)),
  difference: each((b, s) => Math.abs(b - s)),
  exclusion: each((b, s) => b + s - 2 * b * s),
  hue: (b, s) => withLum(withSat(s, sat(b)), lum(b)),
  saturation: (b, s) => withLum(withSat(b, sat(s)), lum(b)),
  color: (b, s) => withLum(s, lum(b)),
  luminosity: (b, s) => withLum(b, lum(s)),
};

test.each(Object.keys(BLENDS))('%s blends as specified', async (mode) => {
  // Thirds are whole bytes, also at an opacity of 0.6.
  const color = fc.array(
    fc.integer({ min: 0, max: 3 }).map((n) => n / 3),
    { minLength: 3, maxLength: 3 },
  );
  const fill = (channels) => `fill="rgb(${channels.map((c) => c * 255)})"`;
  await fc.assert(
    fc.asyncProperty(color, color, async (backdrop, source) => {
      const image = await draw(
        all(fill(backdrop)) + all(`${fill(source)} opacity=".6" style="mix-blend-mode:${mode}"`),
      );
      const expected = BLENDS[mode](backdrop, source).map((mixed, i) => (0.6 * mixed + 0.4 * backdrop[i]) * 255);
      expect(image.at(5, 5)).toEqual(near([...expected, 255]));
    }),
    { numRuns: 40 },
  );
});

test('blending sees neither past an isolated group nor the background option', async () => {
  const blended = all('fill="yellow" style="mix-blend-mode:multiply"');
  expect((await draw(`${all('fill="cyan"')}<g>${blended}</g>`)).at(5, 5)).toEqual([0, 255, 0, 255]);
  expect((await draw(`${all('fill="cyan"')}<g style="isolation:isolate">${blended}</g>`)).at(5, 5)).toEqual([
    255, 255, 0, 255,
  ]);
  expect((await draw(blended, { background: 'cyan' })).at(5, 5)).toEqual([255, 255, 0, 255]);
});

test('a layer is no larger than the canvas, however large its group', async () => {
  const huge = '<circle r="1e9" fill="red"/><circle r="1e8" fill="blue"/>';
  expect((await draw(`<g opacity=".5">${huge}</g>`, { limits: { layerBytes: 2 ** 20 } })).at(5, 5)).toEqual([
    0, 0, 255, 128,
  ]);
});
