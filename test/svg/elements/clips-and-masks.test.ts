import { describe, expect, test } from 'vitest';
import { draw } from '../../support/draw.js';

const BOX = 'x="20" y="20" width="60" height="40"';

async function expectArea(markup, expected) {
  expect(Math.abs((await draw(markup)).area() - expected)).toBeLessThan(expected * 0.005 + 0.01);
}

describe('clipPath', () => {
  test.each([
    [
      'is the union of its children’s geometry',
      '',
      '<rect width="40" height="99" fill="none" opacity="0"/><rect x="30" width="20" height="99" stroke="red" stroke-width="9"/>',
      1200,
    ],
    ['may be in box units', 'clipPathUnits="objectBoundingBox"', '<rect width=".5" height=".25"/>', 300],
    ['has a transform', 'transform="translate(70)"', '<rect width="99" height="99"/>', 400],
    ['follows clip-rule', 'clip-rule="evenodd"', '<path d="M0 0H99V99H0zM30 30h10v10h-10z"/>', 2300],
    ['may be clipped itself', 'clip-path="url(#left)"', '<rect width="99" height="30"/>', 100],
    ['may have clipped children', '', '<rect width="99" height="30" clip-path="url(#left)"/>', 100],
    ['takes a use of a shape', '', '<use href="#strip" x="5"/>', 600],
    ['takes no group and nothing hidden', '', '<g><circle r="99"/></g><circle r="99" visibility="hidden"/>', 0],
  ])('%s', (_, attributes, children, area) => {
    const left = '<clipPath id="left"><rect id="strip" width="30" height="99"/></clipPath>';
    return expectArea(
      `${left}<clipPath id="c" ${attributes}>${children}</clipPath><rect ${BOX} clip-path="url(#c)"/>`,
      area,
    );
  });

  test('that is missing does not clip', () => expectArea(`<rect ${BOX} clip-path="url(#c)"/>`, 2400));

  test('isolates blending', async () => {
    const blended = `<rect ${BOX} fill="cyan" style="mix-blend-mode:multiply"/>`;
    const over = async (attributes) =>
      (await draw(`<rect ${BOX} fill="yellow"/><g ${attributes}>${blended}</g>`)).at(50, 40);
    expect(await over('')).toEqual([0, 255, 0, 255]);
    expect(await over('clip-path="inset(1px)"')).toEqual([0, 255, 255, 255]);
  });
});

test.each([
  ['circle()', Math.PI * 400],
  ['circle(10px at left top)', Math.PI * 25],
  ['ellipse(50% 25% at right 30px bottom 50%)', Math.PI * 300],
  ['inset(10px 25%)', 600],
  ['inset(0 round 20px 0 / 10px)', 2400 - 2 * 200 * (1 - Math.PI / 4)],
  ['inset(0 round 999px)', 800 + Math.PI * 400],
  ['inset(50%)', 0],
  ['rect(10px 50% auto 0)', 900],
  ['xywh(0 0 50% 10px)', 300],
  ['xywh(0 0 30% 30%) view-box', 100],
  ['polygon(0 0, 100% 0, 0 100%)', 1200],
  ["path(evenodd, 'M0 0H20V20H0zM5 5H15V15H5z')", 300],
])('clip-path: %s', (shape, area) => expectArea(`<rect ${BOX} style="clip-path:${shape}"/>`, area));

describe('mask', () => {
  const COVER = 'width="100" height="100"';

  test.each([
    ['goes by luminance', '', `<rect ${COVER} fill="lime"/>`, 2400 * 0.715],
    ['may go by alpha', 'mask-type="alpha"', `<rect ${COVER} opacity=".6"/>`, 1440],
    ['has a region in box units', 'x="0" width=".5"', `<rect ${COVER} fill="#fff"/>`, 1200],
    ['may have it in user space', 'maskUnits="userSpaceOnUse" x="0" width="30%"', `<rect ${COVER} fill="#fff"/>`, 400],
    [
      'may have its content in box units',
      'maskContentUnits="objectBoundingBox"',
      '<rect width=".5" height=".5" fill="#fff"/>',
      600,
    ],
    ['hides everything if empty', '', '', 0],
  ])('%s', (_, attributes, children, area) =>
    expectArea(`<mask id="m" ${attributes}>${children}</mask><rect ${BOX} mask="url(#m)"/>`, area),
  );

  test('ends a tenth outside the box, which does not include the stroke', () =>
    expectArea(
      `<mask id="m"><rect ${COVER} fill="#fff"/></mask><rect ${BOX} stroke="red" stroke-width="30" mask="url(#m)"/>`,
      72 * 48,
    ));

  test('mask-mode overrides its type', () =>
    expectArea(`<mask id="m"><rect ${COVER}/></mask><rect ${BOX} style="mask:url(#m) alpha"/>`, 2400));
});
