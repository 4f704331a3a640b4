import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { load } from '../../../src/index.js';
import { draw, svg } from '../../support/draw.js';
import { box, filtered, IN_SRGB } from '../../support/filter.js';
import { largestDifference, MODES } from '../../support/probe.js';

const PRIMITIVES = [
  'feGaussianBlur stdDeviation="1.2"/',
  'feGaussianBlur stdDeviation="7 3"/',
  'feGaussianBlur stdDeviation="3" edgeMode="duplicate"/',
  'feOffset dx="-13" dy="21"/',
  'feFlood flood-color="#c63" flood-opacity="0.6"/',
  'feFlood flood-opacity="0"/',
  'feBlend mode="multiply"/',
  'feComposite/',
  'feComposite operator="in"/',
  'feComposite operator="out"/',
  'feComposite operator="xor"/',
  'feComposite operator="arithmetic" k1="1" k2="-1" k3="1"/',
  'feColorMatrix type="hueRotate" values="70"/',
  'feColorMatrix values="0 0 0 0 1 0 0 0 0 0.3 0 0 0 0 0 0 0 0 0.7 0"/',
  'feColorMatrix values="1 0 0 0 0 0 1 0 0 0 0 0 1 0 0 0 0 0 9 -2"/',
  'feComponentTransfer><feFuncA type="table" tableValues="0.2 1 0.5"/></feComponentTransfer',
  'feMorphology radius="2 1"/',
  'feMorphology operator="dilate" radius="3 11"/',
  'feConvolveMatrix order="2 3" kernelMatrix="1 -2 3 4 0 -1" edgeMode="wrap"/',
  'feDisplacementMap scale="17" xChannelSelector="R"/',
  'feTile/',
  'feTurbulence baseFrequency="0.08" numOctaves="2"/',
  'feSpecularLighting surfaceScale="4"><fePointLight x="20" y="30" z="15"/></feSpecularLighting',
  'feDropShadow dx="4" flood-color="navy"/',
];

const input = fc.constantFrom('', '', '', 'SourceGraphic', 'SourceAlpha', 'a', 'b');
const primitive = fc
  .tuple(
    fc.constantFrom(...PRIMITIVES),
    input,
    input,
    fc.constantFrom('a', 'b'),
    fc.constantFrom('', '', '', 'x="20.4" y="9" width="41" height="33.3"'),
    fc.constantFrom('sRGB', 'linearRGB'),
  )
  .map(([tag, first, second, result, subregion, space]) => {
    const attributes = `in="${first}" in2="${second}" result="${result}" ${subregion} color-interpolation-filters="${space}"`;
    return `<${tag.replace(/^\w+/, (name) => `${name} ${attributes}`)}>`;
  });
const primitives = fc.array(primitive, { minLength: 1, maxLength: 6 }).map((list) => list.join(''));

const ONE_COLOR = box(8, 12, 30, 25, '#d42') + box(30, 30, 45, 50, '#d42', 'opacity="0.6"');
const TWO_COLORS = ONE_COLOR + box(60, 5, 25, 40, '#18c');

function crop({ width, data }, region) {
  const rows = Array.from({ length: region.height }, (_, j) => ((region.y + j) * width + region.x) * 4);
  return { ...region, data: rows.flatMap((start) => [...data.subarray(start, start + region.width * 4)]) };
}

describe('a tile of a filtered drawing', () => {
  const side = fc.integer({ min: 1, max: 40 });
  const region = fc.record({ x: fc.nat(60), y: fc.nat(60), width: side, height: side });

  // Only the resampling of a turned result rounds by where its surface starts.
  it.each([
    ['translate(0.5 -3)', 0, 300],
    ['matrix(0 1 -1 0 100 0)', 0, 30],
    ['rotate(25 50 50) skewX(15)', 2, 30],
  ])('matches the whole under %s', (transform, tolerance, numRuns) =>
    fc.assert(
      fc.asyncProperty(
        primitives,
        fc.constantFrom(ONE_COLOR, TWO_COLORS),
        fc.constantFrom(...MODES),
        region,
        async (list, content, antialias, region) => {
          const document = await load(svg(`<g transform="${transform}">${filtered(list, content)}</g>`));
          const whole = await document.render({ antialias });
          const tile = await document.render({ antialias, region });
          expect(largestDifference(tile, crop(whole, region))).toBeLessThanOrEqual(tolerance);
        },
      ),
      { numRuns },
    ),
  );

  it('matches where a vast blur is drawn at a lower resolution', async () => {
    const content = box(-5000, -5000, 5040, 9000, 'red') + box(300, -200, 4000, 4000, 'blue');
    const document = await load(svg(filtered('<feGaussianBlur stdDeviation="400"/>', content, '')));
    const region = { x: 37, y: 61, width: 30, height: 21 };
    expect(largestDifference(await document.render({ region }), crop(await document.render(), region))).toBe(0);
  });
});

it('draws the same in the bands of supersample as in one piece', async () => {
  const shadow = filtered('<feDropShadow stdDeviation="1" dy="3"/>', TWO_COLORS.replace(' opacity="0.6"', ''));
  const area = await draw(shadow, { width: 600 });
  expect(largestDifference(await draw(shadow, { width: 600, antialias: 'supersample' }), area)).toBe(0);
});

describe('the cost of a filter', () => {
  const limits = { work: 3e6, layerBytes: 2 ** 22 };
  const FLOOD_AND_BLUR = '<feFlood flood-opacity="0"/><feBlend in="SourceGraphic"/><feGaussianBlur stdDeviation="2"/>';

  it('does not grow with its region', async () => {
    const huge = IN_SRGB.replace(/x=.*height="100"/, 'x="-1e6" y="-1e6" width="2e6" height="2e6"');
    const [sane, vast] = [IN_SRGB, huge].map((region) =>
      draw(filtered(FLOOD_AND_BLUR, TWO_COLORS, region), { limits }),
    );
    expect(largestDifference(await sane, await vast)).toBe(0);
  });

  it('leaves out what does not reach the result', async () => {
    const noise = '<feTurbulence baseFrequency="0.1" numOctaves="9"/>'.repeat(20);
    expect((await draw(filtered(`${noise}<feOffset in="SourceGraphic"/>`, box(0, 0, 9, 9)), { limits })).area()).toBe(
      81,
    );
  });

  it('holds only the results that are still to be read', async () => {
    const chain = filtered('<feColorMatrix type="saturate"/>'.repeat(300), TWO_COLORS);
    const image = await draw(chain, { limits: { layerBytes: limits.layerBytes } });
    expect(image.at(70, 10)).toEqual([0x11, 0x88, 0xcc, 255]);
  });

  it('is spent before a huge kernel is run', async () => {
    const kernel = `<feConvolveMatrix order="500" kernelMatrix="${'1 '.repeat(250_000)}"/>`;
    await expect(draw(filtered(kernel, TWO_COLORS), { limits: { work: 5e8 } })).rejects.toMatchObject({
      code: 'limit-exceeded',
    });
  });

  it('is bounded when filters nest to the depth limit', async () => {
    const nested = (depth) =>
      `<filter id="f" ${IN_SRGB}><feOffset/></filter>${'<g filter="url(#f)">'.repeat(depth)}${box(0, 0, 9, 9)}${'</g>'.repeat(depth)}`;
    expect((await draw(nested(250))).area()).toBe(81);
    await expect(draw(nested(1020))).rejects.toThrow('the depth limit');
  });
});
