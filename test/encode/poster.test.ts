import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { convert, render } from '../../src/index.js';
import { decode, HALF_RED, markup, workspace } from '../support/workspace.js';

// Its blur is so wide that bands stand side by side.
const DRAWING = markup(
  `<filter id="f"><feGaussianBlur stdDeviation="60"/></filter>
  <linearGradient id="g" y2="1"><stop/><stop offset="1" stop-color="#fc0"/></linearGradient>
  <path d="M100 0L2900 1500H100Z" fill="url(#g)"/><rect x="900" y="500" width="1500" height="600" filter="url(#f)"/>`,
  'width="3000" height="1500"',
);

test.each([
  [{}, 4],
  [{ levels: 2, dither: 'floyd-steinberg' }, 1],
])('bands leave no trace in a PNG with %j', async (options, channels) => {
  const { data } = await convert(DRAWING, { ...options, encoder: 'once' });
  expect((await sharp(data).metadata()).channels).toBe(channels);
  expect((await decode(data)).data.equals(Buffer.from((await render(DRAWING, options)).data.buffer))).toBe(true);
});

test('a poster reports its rows, and they share one work limit', async () => {
  const progress = [];
  const options = { width: 12_000, onProgress: (done, total) => progress.push(done / total) };
  await convert(HALF_RED, options);
  expect(progress.length).toBeGreaterThan(10);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
  progress.length = 0;
  await expect(convert(HALF_RED, { ...options, limits: { work: 1e7 } })).rejects.toThrow(/work limit/);
  expect(progress.length).toBeGreaterThan(0);
});

test('the command writes A4 at 1200 dpi with no other flag', async () => {
  const page = markup('<rect y="50%" width="100%" height="50%" fill="red"/>', 'width="210mm" height="297mm"');
  const { run, path } = workspace({ 'page.svg': page });
  expect(await run('page.svg --dpi 1200')).toMatchObject({ status: 0, stderr: '' });
  const image = sharp(readFileSync(path('page.png')), { limitInputPixels: false });
  expect(await image.metadata()).toMatchObject({ width: 9921, height: 14031, density: 1200 });
  const lastRow = await image.extract({ left: 5000, top: 14029, width: 1, height: 1 }).raw().toBuffer();
  expect([...lastRow]).toEqual([255, 0, 0, 255]);
});

test('the error for too many pixels names the size', async () => {
  await expect(convert(HALF_RED, { width: 40_000 })).rejects.toThrow(
    /40000 x 20000 is 800000000, and the outputPixels/,
  );
});

test('every encoder gives the same pixels, and sharp can be forced', async () => {
  const [small, forced] = await Promise.all([convert(HALF_RED), convert(HALF_RED, { encoder: 'sharp' })]);
  expect(small.data.equals(forced.data)).toBe(false);
  expect((await decode(small.data)).data).toEqual((await decode(forced.data)).data);
  const [large, forcedLarge] = await Promise.all(
    ['auto', 'sharp'].map((encoder) => convert(HALF_RED, { width: 1100, encoder })),
  );
  expect(large.data.equals(forcedLarge.data)).toBe(true);
});
