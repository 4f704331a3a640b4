import { expect, test } from 'vitest';
import { convert, load, render } from '../../src/index.js';
import { markup, pixelAt, workspace } from '../support/workspace.js';

const [RED, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const symbol = (id, fill = 'red') =>
  `<symbol id="${id}" viewBox="10 10 24 12"><rect x="10" y="10" width="12" height="12" fill="${fill}"/></symbol>`;
const SYMBOLS = symbol('home') + symbol('star', 'currentColor');
const SHEET = markup(SYMBOLS, 'style="display:none"');
const ATLAS = markup(
  `<view id="left" viewBox="0 0 10 10"/><view id="right" viewBox="10 0 10 10"/>
   <rect id="a" width="10" height="10" fill="red"/><rect id="b" x="10" width="5" height="10" fill="blue"/>`,
  'width="40" height="20" viewBox="0 0 20 10"',
);

test.each([
  'style="display:none"',
  'width="0" height="0"',
  'style="position:absolute;width:0;height:0;visibility:hidden"',
  'viewBox="0 0 500 500"',
])('--symbols frames each symbol by its view box, in a sheet with %s', async (root) => {
  const { run, list, image } = workspace({ 's.svg': markup(SYMBOLS, root) });
  expect(await run('s.svg --symbols --color blue -o out')).toMatchObject({ status: 0, stderr: '' });
  expect(list('out')).toEqual(['s-home.png', 's-star.png']);
  const [home, star] = [await image('out/s-home.png'), await image('out/s-star.png')];
  expect([home.size, home.at(11, 11), home.at(12, 0), star.at(0, 0)]).toEqual([[24, 12], RED, CLEAR, BLUE]);
});

test('symbols combine with sizes, templates, workers and --skip-existing', async () => {
  const { run, list, read, image } = workspace({ 'in/a.svg': SHEET, 'in/b.svg': SHEET, 'out/a/home@2x.png': 'kept' });
  const args = 'in --symbols -w 48 -z 1,2 -o out --name {name}/{id}@{zoom}x.png --skip-existing --json';
  await run(args);
  expect([list('out').length, read('out/a/home@2x.png')]).toEqual([8, 'kept']);
  expect((await image('out/b/star@2x.png')).size).toEqual([96, 48]);
  expect(JSON.parse((await run(args)).stdout).summary).toMatchObject({ skipped: 2 });
});

test('--ids and --id take elements, views and symbols, with or without #', async () => {
  const { run, list, image } = workspace({ 'a.svg': ATLAS, 's.svg': SHEET });
  await Promise.all([run('a.svg --ids #b,right --ids a -o out'), run('s.svg --id #home -w 48')]);
  expect(list('out')).toEqual(['a-a.png', 'a-b.png', 'a-right.png']);
  const [element, view] = [await image('out/a-b.png'), await image('out/a-right.png')];
  expect([element.size, view.size, view.at(9, 19), view.at(10, 0)]).toEqual([[10, 20], [20, 20], BLUE, CLEAR]);
  expect((await image('s.png')).size).toEqual([48, 24]);
});

test('no id leads out of the output folder', async () => {
  const ids = ['../../up', '/abs', '..', 'a\\b:c', 'NUL', '.hidden'];
  const { run, list } = workspace({ 'in/s.svg': markup(ids.map((id) => symbol(id)).join('')) });
  expect((await run('in/s.svg --symbols -o deep/out --name {id}/icon.png')).status).toBe(0);
  const folders = ['NUL_', '_', '__.._up', '_abs', '_hidden', 'a_b_c'];
  expect(list()).toEqual([...folders.map((name) => `deep/out/${name}/icon.png`), 'in/s.svg']);
});

test.each([
  ['clash.svg --symbols', 'clash.svg at id a/b and clash.svg at id a:b would both use clash-a_b.png'],
  ['s.svg --symbols -f png --name {id}.svg', 'that would overwrite the input s.svg'],
  ['s.svg --symbols --name {name}.png', 'the name needs {id}'],
  ['s.svg --symbols -o one.png', 'a folder is needed'],
  ['s.svg --symbols --id home', 'give one of them'],
  ['s.svg --ids home,nope', 'has the id "nope"'],
  ['a.svg --symbols', 'has no <symbol> with an id'],
  ['s.svg --symbols -w 2000 --limit work=12e6', 'the work limit'],
])('%s is an error, and writes nothing', async (args, message) => {
  const clash = markup(symbol('a/b') + symbol('a:b'));
  const { run, list } = workspace({ 'a.svg': ATLAS, 's.svg': markup(SYMBOLS + symbol('s')), 'clash.svg': clash });
  expect(await run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(list()).toHaveLength(3);
});

test('a sheet that is converted whole says which flags it needs', async () => {
  const used = markup(`${SYMBOLS}<use href="#home"/>`);
  const { run } = workspace({ 's.svg': SHEET, 'zero.svg': markup(SYMBOLS, 'width="0" height="0"'), 'used.svg': used });
  const [blank, zero, trimmed, fine] = await Promise.all(
    ['s.svg', 'zero.svg', 's.svg --trim', 'used.svg'].map((args) => run(args)),
  );
  expect(blank).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning: .*--symbols.*--id/) });
  for (const result of [zero, trimmed]) {
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/error: .*--symbols.*--id/) });
  }
  expect(fine.stderr).toBe('');
  await expect(convert(SHEET, { strict: true })).rejects.toMatchObject({ code: 'strict' });
});

test('info lists symbols and views', async () => {
  const { run } = workspace({ 'a.svg': ATLAS, 's.svg': SHEET });
  const [atlas, sheet] = await Promise.all([run('info a.svg'), run('info s.svg --json')]);
  expect(atlas.stdout).toContain('#right   20 0 20 20  view\n');
  expect(JSON.parse(sheet.stdout).ids[1]).toEqual({
    id: 'star',
    kind: 'symbol',
    bounds: { x: 0, y: 0, width: 24, height: 12 },
  });
});

test('a loaded sheet draws any symbol, and one that is not asked for gives no warning', async () => {
  const sheet = markup(`${SYMBOLS}<symbol id="odd"><blink/></symbol>`);
  const document = await load(sheet, { color: 'blue' });
  expect(document.warnings).toEqual([]);
  expect(pixelAt(await document.render({ id: 'star' }), 0, 0)).toEqual(BLUE);
  expect((await render(sheet, { id: 'home' })).warnings).toEqual([]);
});

test('a symbol is drawn as a use of it would be', async () => {
  const defs = `<style>.a { fill: url(#g) } symbol > circle { stroke: blue }</style>
    <linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="lime"/></linearGradient>
    <clipPath id="c"><rect width="7" height="10"/></clipPath>${symbol('inner')}
    <symbol id="s" viewBox="0 0 10 10" preserveAspectRatio="xMinYMid" width="60" height="30" clip-path="url(#c)" opacity=".8"
      transform="scale(.9)">
      <circle class="a" cx="50%" cy="5" r="4"/><use href="#inner" width="6" height="3"/></symbol>`;
  const alone = await render(markup(defs), { id: 's' });
  const used = await render(markup(`${defs}<use href="#s"/>`, 'width="60" height="30"'));
  expect([alone.width, alone.height, pixelAt(alone, 0, 0)]).toEqual([60, 30, [255, 0, 0, 204]]);
  expect(alone.data).toEqual(used.data);
});

test('a symbol without a size is framed by what it draws', async () => {
  const glyph = await render(
    markup('<symbol id="g"><rect x="-500" y="-8" width="5" height="8" fill="red"/></symbol>'),
    { id: 'g' },
  );
  expect([glyph.width, glyph.height, pixelAt(glyph, 0, 0)]).toEqual([5, 8, RED]);
});
