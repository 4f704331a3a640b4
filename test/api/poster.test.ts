import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readInput } from '../../src/api/loaded.js';
import { writePoster } from '../../src/api/png/poster.js';
import { Run } from '../../src/api/run.js';
import { convert, render } from '../../src/index.js';
import { deflateAt } from '../../src/node/encode/deflate.js';
import { NODE_HOST } from '../../src/node/host.js';
import { frameScene } from '../../src/render/frame.js';
import { decode, HALF_RED, markup, workspace } from '../support/workspace.js';

// Three strips, with a blur and a gradient across their borders.
const DRAWING = markup(
  `<filter id="f"><feGaussianBlur stdDeviation="3"/></filter>
  <linearGradient id="g" y2="1"><stop/><stop offset="1" stop-color="#fc0"/></linearGradient>
  <path d="M100 0L900 9000H100Z" fill="url(#g)"/><rect x="700" y="3000" width="90" height="3000" filter="url(#f)"/>`,
  'width="1000" height="9000"',
);

async function posterOf(options, settings = options) {
  const run = new Run(options, NODE_HOST);
  const { scene } = await readInput(DRAWING, options, run);
  return writePoster(frameScene(scene, options, run.limits), settings, options, run, undefined);
}

test.each([
  [{}, 4],
  [{ levels: 2, dither: 'floyd-steinberg' }, 1],
])('strips leave no trace with %j', async (options, channels) => {
  const progress = [];
  const png = await posterOf({ ...options, onProgress: (done, total) => progress.push(done / total) });
  expect((await sharp(png).metadata()).channels).toBe(channels);
  expect((await decode(png)).data.equals(Buffer.from((await render(DRAWING, options)).data.buffer))).toBe(true);
  expect(progress).toHaveLength(3);
  expect(progress.at(-1)).toBe(1);
});

test('the strips of a poster share one work limit', async () => {
  const spent = [];
  const host = {
    ...NODE_HOST,
    draw(frame, settings, control) {
      spent.push(control.work.spent);
      return NODE_HOST.draw(frame, settings, control);
    },
  };
  const run = new Run({}, host);
  const { scene } = await readInput(DRAWING, {}, run);
  await writePoster(frameScene(scene, {}, run.limits), {}, {}, run, undefined);
  await expect(posterOf({ limits: { work: spent[2] } }, {})).rejects.toThrow(/work limit/);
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

test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])('pieces deflated apart at level %i make one zlib stream', async (level) => {
  const pieces = [1, 70_000, 65_521, 300_000, ...Array(20).fill(9)].map((length, seed) =>
    Uint8Array.from({ length }, (_, i) => (seed % 2 ? Math.imul(i, i + 0x9e3779b1) >>> 24 : 255)),
  );
  const deflated = [];
  for await (const piece of deflateAt(level)(pieces)) deflated.push(piece);
  expect(inflateSync(Buffer.concat(deflated)).equals(Buffer.concat(pieces))).toBe(true);
});

test('every encoder gives the same pixels, and sharp can be forced', async () => {
  const [small, forced] = await Promise.all([convert(HALF_RED), convert(HALF_RED, { encoder: 'sharp' })]);
  expect(small.data.equals(forced.data)).toBe(false);
  expect((await decode(small.data)).data).toEqual((await decode(forced.data)).data);
  const [large, forcedLarge] = await Promise.all(
    ['auto', 'sharp'].map((encoder) => convert(HALF_RED, { width: 900, encoder })),
  );
  expect(large.data.equals(forcedLarge.data)).toBe(true);
});
