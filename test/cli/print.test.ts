import sharp from 'sharp';
import { expect, test } from 'vitest';
import { convert, load, render } from '../../src/index.js';
import { decode, HALF_RED, markup, pixelAt, workspace } from '../support/workspace.js';

const RED = [255, 0, 0, 255];
/** Paints far past its 40 x 20. */
const FLOOD = markup('<rect x="-99" y="-99" width="999" height="999" fill="red"/>');

/** Left, top, right and bottom of the pixels that are not transparent. */
function inkOf({ width, height, data }) {
  const ink = [Infinity, Infinity, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[4 * (y * width + x) + 3] === 0) continue;
      ink.splice(0, 4, Math.min(ink[0], x), Math.min(ink[1], y), Math.max(ink[2], x + 1), y + 1);
    }
  }
  return ink;
}

test.each([
  ['--padding 5', [50, 30], [5, 5, 45, 25]],
  ['--padding 5px -z 2', [100, 60], [10, 10, 90, 50]],
  ['--padding 10%', [44, 24], [2, 2, 42, 22]],
  ['--padding 10 -w 100', [100, 60], [10, 10, 90, 50]],
  ['--padding 10% -w 100 -h 100', [100, 100], [10, 30, 90, 70]],
  ['--padding 10% -w 100 -h 100 --fit cover', [100, 100], [10, 10, 90, 90]],
  ['--padding 0.1in --dpi 50 -h 1in', [90, 50], [5, 5, 85, 45]],
])('%s leaves a clear border', async (flags, size, ink) => {
  const image = await decode((await workspace().run(`- ${flags}`, { input: FLOOD })).bytes);
  expect([image.size, inkOf(image)]).toEqual([size, ink]);
});

test("padding takes the background, the document's own too, and surrounds a crop", async () => {
  const painted = markup('<rect x="8" y="8" width="4" height="4"/>', 'width="40" height="20" style="background:red"');
  const trimmed = await render(painted, { trim: true, padding: 3 });
  expect([trimmed.width, pixelAt(trimmed, 0, 0), pixelAt(trimmed, 3, 3)]).toEqual([10, RED, [0, 0, 0, 255]]);
  expect(pixelAt(await render(HALF_RED, { padding: 3, background: 'blue' }), 0, 0)).toEqual([0, 0, 255, 255]);
});

test('several zooms make a file each', async () => {
  const { run, list, image } = workspace({ 'a.svg': HALF_RED });
  await Promise.all([run('a.svg -z 1,1.5,3 -o one'), run('a.svg -w 10,20 -z 1,2 -o two --name {zoom}x/{width}.png')]);
  expect([list('one'), list('two').length]).toEqual([['a@1.5x.png', 'a@1x.png', 'a@3x.png'], 4]);
  expect([(await image('one/a@3x.png')).size, (await image('two/2x/20.png')).size]).toEqual([
    [120, 60],
    [40, 20],
  ]);
});

test('a size on paper is drawn at the resolution, and tagged with it', async () => {
  const { run, path, list } = workspace({ 'a.svg': HALF_RED });
  const [result] = await Promise.all([run('a.svg -w 10cm --dpi 300'), run('a.svg -w 1in,72PT -o out')]);
  expect(result).toMatchObject({ status: 0, stderr: '' });
  expect(await sharp(path('a.png')).metadata()).toMatchObject({ width: Math.round((10 / 2.54) * 300), density: 300 });
  expect(list('out')).toEqual(['a-1in.png', 'a-72pt.png']);
  const document = await load(HALF_RED, { height: '25.4mm' });
  expect([(await document.render()).height, (await document.render({ dpi: 10 })).height]).toEqual([96, 10]);
});

test('--dpi without a physical size says once that it only tags the file, and --strict lets that pass', async () => {
  const paper = markup('<circle r="9"/>', 'width="1in" height="1in"');
  const { run } = workspace({ 'in/a.svg': HALF_RED, 'in/b.svg': HALF_RED, 'paper.svg': paper });
  const [batch, piped, sized] = await Promise.all(
    ['in --strict', 'in/a.svg -o -', 'paper.svg'].map((args) => run(`${args} --dpi 300`)),
  );
  for (const { status, stderr } of [batch, piped]) {
    expect([status, stderr.match(/note: .*--dpi 300 only tags the file/g).length]).toEqual([0, 1]);
  }
  expect(sized.stderr).toBe('');
  expect(await convert(HALF_RED, { dpi: 300 })).toMatchObject({ warnings: [], notes: [expect.any(String)] });
});

test.each([
  ['-w 10em', 'expected a number of pixels or a length (in, cm, mm, pt, pc) for --width'],
  ['-h 0cm', 'for --height'],
  ['--padding -1', 'for --padding'],
  ['--padding 50% -w 64 -h 64', 'a padding of 32 pixels leaves no room in a side of 64'],
  ['--palette 300', 'an integer from 2 to 256 for --palette'],
  ['-z 1,2 -o -', 'standard output takes one image'],
])('%s is an error', async (flags, message) => {
  const result = await workspace({ 'a.svg': HALF_RED }).run(`a.svg ${flags}`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
