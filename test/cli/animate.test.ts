import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { load } from '../../src/index.js';
import { markup, pixelAt, workspace } from '../support/workspace.js';

/** A square of 10 that goes 10 pixels a second. */
const sliding = (timing) =>
  markup(`<rect width="10" height="20" fill="red"><animate attributeName="x" to="20" dur="2s" ${timing}/></rect>`);
const [ONCE, LOOP] = [sliding('fill="freeze"'), sliding('repeatCount="indefinite"')];
const leftEdge = (image, y = 0) => Array.from({ length: 40 }, (_, x) => pixelAt(image, x, y)[3]).indexOf(255);

async function film(path) {
  const file = sharp(readFileSync(path), { animated: true });
  const { pages, delay, loop } = await file.metadata();
  const image = { width: 40, data: await file.ensureAlpha().raw().toBuffer() };
  return { delay, loop, edges: Array.from({ length: pages }, (_, i) => leftEdge(image, 20 * i)) };
}

test.each(['gif', 'webp'])('a loop becomes one period of an endless %s', async (format) => {
  const { run, path } = workspace({ 'a.svg': LOOP });
  expect(await run(`a.svg --animate --fps 2 -q 100 -o a.${format}`)).toMatchObject({ status: 0, stderr: '' });
  expect(await film(path(`a.${format}`))).toEqual({ delay: [500, 500, 500, 500], loop: 0, edges: [0, 5, 10, 15] });
});

test('what settles plays once and ends on the settled picture; --time, --duration and --loop change that', async () => {
  const { run, path } = workspace({ 'a.svg': ONCE });
  await Promise.all([run('a.svg --fps 1'), run('a.svg --fps 2 --time 1 --duration 3 --loop 4 -o b.gif')]);
  expect(await film(path('a.gif'))).toEqual({ delay: [1000, 1000, 1000], loop: 1, edges: [0, 10, 20] });
  expect(await film(path('b.gif'))).toEqual({ delay: [500, 500, 2000], loop: 4, edges: [10, 15, 20] });
});

test('{frame} in a name makes numbered files', async () => {
  const { run, list, image } = workspace({ 'a.svg': LOOP });
  await run('a.svg --animate --fps 1 -o out/ --name {frame}.png');
  expect(list('out')).toEqual(['0000.png', '0001.png']);
  expect(leftEdge(await image('out/0001.png'))).toBe(10);
});

test('--time picks a moment, and without it a loop says so', async () => {
  const { run, image } = workspace({ 'a.svg': LOOP });
  const [chosen, settled, info] = await Promise.all(
    ['a.svg --time 1.5 -o b.png', 'a.svg', 'info a.svg --json'].map((args) => run(args)),
  );
  expect([chosen.stderr, leftEdge(await image('b.png'))]).toEqual(['', 15]);
  expect(settled.stderr).toMatch(/--time.*still-moving/);
  expect(JSON.parse(info.stdout)).toMatchObject({ duration: 2, loops: true });
});

test.each([
  ['--animate -o a.png', /gif or webp.*\{frame\}/],
  ['--duration 1e6', /frames limit/],
  ['--animate -w 10000', /animationBytes limit/],
  ['--time -1', /time/],
])('%s is refused', async (flags, message) => {
  const { run, list } = workspace({ 'a.svg': LOOP });
  expect(await run(`a.svg ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(list()).toEqual(['a.svg']);
});

test('a terminal shows the progress of the frames', async () => {
  const { stdout } = await workspace({ 'a.svg': LOOP }).runOnTerminal('a.svg --fps 50 -w 600');
  expect(stdout).toMatch(/░ \d+%/);
});

test('frames() draws each frame when it is asked for, and fetches a link once', async () => {
  const asked = [];
  const resolve = (href) => asked.push(href) && 'rect { opacity: 1 }';
  const document = await load(LOOP.replace('<rect', '<style>@import "a.css";</style><rect'), { resolve });
  asked.length = 0;
  const seen = [];
  let drawn = 0;
  for await (const frame of document.frames({ fps: 2, onProgress: () => drawn++ })) {
    seen.push([frame.index, frame.time, leftEdge(frame), drawn]);
    if (frame.index === 2) break;
  }
  expect(seen).toEqual([
    [0, 0, 0, 1],
    [1, 0.5, 5, 2],
    [2, 1, 10, 3],
  ]);
  expect(asked).toEqual(['a.css']);
});

test('--trim frames all that is ever drawn, so that the frames have one size', async () => {
  const sizes = new Set();
  for await (const { width } of (await load(ONCE)).frames({ fps: 1, trim: true })) sizes.add(width);
  expect([...sizes]).toEqual([30]);
});

test('only frames that differ count against animationBytes', async () => {
  const document = await load(ONCE, { animate: true, fps: 2, duration: 50 });
  const within = (frames) => document.convert({ limits: { animationBytes: frames * 40 * 20 * 4 } });
  expect((await sharp((await within(5)).data).metadata()).delay).toEqual([500, 500, 500, 500, 48_000]);
  await expect(within(4)).rejects.toThrow(/5 different frames.*animationBytes/);
});

test('a slow fade keeps each of its greys', async () => {
  const fade =
    '<rect width="40" height="20"><animate attributeName="fill" values="#202020;#282828" dur="2s" fill="freeze"/></rect>';
  const { data } = await (await load(markup(fade))).convert({ animate: true });
  const pixels = await sharp(data, { animated: true }).extractChannel(0).raw().toBuffer();
  expect([...pixels.filter((_, i) => i % 800 === 0)]).toEqual([32, 33, 34, 35, 36, 37, 38, 39, 40]);
});
