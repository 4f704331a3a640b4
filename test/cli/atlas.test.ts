import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { render } from '../../src/index.js';
import { markup, workspace } from '../support/workspace.js';

const icon = (width, height, hue) =>
  markup(
    `<rect width="99" height="99" fill="hsl(${hue} 80% 50% / 70%)"/><circle r="7.3"/>`,
    `width="${width}" height="${height}"`,
  );
const ICONS = Object.fromEntries(
  ['pin', 'bus', 'road/shield', '__proto__', 'tree', 'a', 'b'].map((name, i) => [
    name,
    icon(9 + 5 * (i % 3), 8 + 3 * (i % 4), 50 * i),
  ]),
);
const FILES = Object.fromEntries(Object.entries(ICONS).map(([name, svg]) => [`icons/${name}.svg`, svg]));
const SHEET = markup(
  '<symbol id="up" viewBox="0 0 8 6"><path d="M0 6h8L4 0z"/></symbol><symbol id="dot" viewBox="0 0 4 4"><circle r="3"/></symbol>',
);

// https://maplibre.org/maplibre-style-spec/sprite/: an object by name, each entry with these five numbers, and the
// same again in files whose names end in @2x.
test("an atlas is a MapLibre sprite that holds each icon's own pixels, with nothing around them", async () => {
  const { run, read, image, list } = workspace(FILES);
  const { status, stderr } = await run('icons/ --atlas -z 1,2 -o out/sprite.png');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^7 files -> out.sprite.png .* and out.sprite.json$/m)]);
  expect(list('out')).toEqual(['sprite.json', 'sprite.png', 'sprite@2x.json', 'sprite@2x.png']);
  for (const [stem, zoom] of [
    ['sprite', 1],
    ['sprite@2x', 2],
  ]) {
    const [index, atlas] = [JSON.parse(read(`out/${stem}.json`)), await image(`out/${stem}.png`)];
    expect(Object.keys(index)).toEqual(Object.keys(ICONS).sort());
    for (const [name, entry] of Object.entries(index)) {
      const { width, height, data } = await render(ICONS[name], { zoom });
      expect(entry).toEqual({ x: expect.any(Number), y: expect.any(Number), width, height, pixelRatio: zoom });
      const { x, y } = entry;
      expect(x >= 0 && y >= 0 && x + width <= atlas.width && y + height <= atlas.height).toBe(true);
      const [inside, around] = [[], []];
      for (let row = Math.max(y - 1, 0); row < Math.min(y + height + 1, atlas.height); row++) {
        for (let column = Math.max(x - 1, 0); column < Math.min(x + width + 1, atlas.width); column++) {
          const isInside = row >= y && row < y + height && column >= x && column < x + width;
          (isInside ? inside : around).push(...atlas.at(column, row));
        }
      }
      expect(Buffer.from(inside).equals(Buffer.from(data))).toBe(true);
      expect(around.some(Boolean)).toBe(false);
    }
  }
});

test('the order of the inputs changes nothing', async () => {
  const { run, read } = workspace(FILES);
  const names = ['a', 'b', 'bus', 'pin'].map((name) => `icons/${name}.svg`);
  await Promise.all([
    run([...names, '--atlas', '-o', 'x.png']),
    run([...names.toReversed(), '--atlas', '-o', 'y.png']),
  ]);
  expect([read('x.png'), read('x.json')]).toEqual([read('y.png'), read('y.json')]);
});

test('symbols are named by their ids, and --json lists the files', async () => {
  const { run, read } = workspace({ 'a.svg': SHEET });
  const { stdout } = await run('a.svg --symbols --atlas -z 3 -o s.webp --json');
  expect(JSON.parse(stdout).results[0].outputs).toMatchObject([{ path: 's.webp', format: 'webp', index: 's.json' }]);
  expect(JSON.parse(read('s.json'))).toMatchObject({
    up: { width: 24, height: 18, pixelRatio: 3 },
    dot: { width: 12 },
  });
});

test('one bad icon leaves the old atlas', async () => {
  const { run, read, path } = workspace({ ...FILES, 'icons/bad.svg': 'no', 's.png': 'old' });
  expect(await run('icons --atlas -o s.png')).toMatchObject({ status: 2, stderr: expect.stringContaining('bad.svg') });
  expect([read('s.png'), existsSync(path('s.json'))]).toEqual(['old', false]);
});

test.each([
  ['', /needs the name of its image/],
  ['-o -', /writes two files/],
  ['-o out/', /needs the name of its image/],
  ['-o s.ico', /one image/],
  ['-o s.png -w 8,16', /-z 1,2/],
  ['-o s.gif --animate', /cannot go with --animate/],
  ['-o s.png --watch', /cannot go with --watch/],
  ['-o s.png x/a.svg', /both have an icon named "a"/],
  ['-o s.png b.svg --symbols', /both have an icon named "up"/],
  ['-o a.svg -f png', /would overwrite the input/],
])('--atlas %s is refused', async (flags, message) => {
  const { run, list } = workspace({ 'a.svg': SHEET, 'b.svg': SHEET, 'x/a.svg': SHEET });
  expect(await run(`a.svg --atlas ${flags}`.trim())).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(list()).toHaveLength(3);
});
