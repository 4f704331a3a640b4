import sharp from 'sharp';
import { expect, test } from 'vitest';
import { convert, createPool, inspect, render } from '../../src/index.js';
import { decode, HALF_RED, markup, pixelAt, workspace } from '../support/workspace.js';

const CORNER = markup('<rect width="40" height="20" fill="blue"/><rect width="10" height="5" fill="red"/>');

test.each([90, 180, 270])("a turn of %i is sharp's turn of the upright image", async (rotate) => {
  const turned = await decode(
    await sharp((await convert(CORNER)).data)
      .rotate(rotate)
      .toBuffer(),
  );
  const { width, height, data } = await render(CORNER, { rotate });
  expect([width, height, Buffer.from(data).equals(turned.data)]).toEqual([...turned.size, true]);
  expect((await render(CORNER, { rotate, width: 100 })).width).toBe(100);
});

test.each(['left', 'right top', 'bottom', 'southwest', 'centre'])(
  'a position of %s is where sharp puts it',
  async (position) => {
    const upright = (await convert(CORNER)).data;
    for (const [fit, width, height] of [
      ['contain', 40, 30],
      ['contain', 60, 20],
      ['cover', 20, 20],
      ['cover', 40, 10],
    ]) {
      const resized = sharp(upright).resize({ width, height, fit, position, background: '#0000' });
      const expected = await resized.ensureAlpha().raw().toBuffer();
      expect(Buffer.from((await render(CORNER, { width, height, fit, position })).data).equals(expected)).toBe(true);
    }
  },
);

test('--keep-page makes layers that stack up to the page', async () => {
  const svg = markup(`<clipPath id="c"><rect width="15" height="20"/></clipPath>
    <g clip-path="url(#c)" opacity=".6" transform="translate(2)"><rect id="a" width="20" height="20" fill="red"/></g>
    <rect id="b" x="30" width="5" height="5"/>`);
  const { run, image } = workspace({ 'p.svg': svg });
  expect(await run('p.svg --ids a,b --keep-page')).toMatchObject({ status: 0 });
  const [a, b, page] = [await image('p-a.png'), await image('p-b.png'), await render(svg)];
  expect([a.size, a.at(32, 2), b.at(5, 5)]).toEqual([
    [40, 20],
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ]);
  expect(a.data.map((value, i) => value + b.data[i]).equals(Buffer.from(page.data))).toBe(true);
});

test('sizes and formats make a file each', async () => {
  const { run, list, image } = workspace({ 'a.svg': HALF_RED });
  await Promise.all([
    run('a.svg --size 18x18,11x25 -f png,jpg -o x/'),
    run('a.svg -w 83.5 -h 20 -z 2 -o y/ --name {width}x{height}@{zoom}x.png'),
    run('a.svg --size 16x16,32x32 -f ico,png -o z/'),
  ]);
  expect(list('x')).toEqual(['a-11x25.jpg', 'a-11x25.png', 'a-18x18.jpg', 'a-18x18.png']);
  expect([(await image('x/a-11x25.jpg')).size, (await image('y/83.5x20@2x.png')).size]).toEqual([
    [11, 25],
    [167, 40],
  ]);
  expect(list('z')).toEqual(['a-16x16.png', 'a-32x32.png', 'a.ico']);
});

test('--style follows --css, and --color without currentColor points there', async () => {
  const { run, image } = workspace({
    'a.svg': HALF_RED,
    'c.svg': HALF_RED.replace('red', 'CurrentColor'),
    'a.css': 'rect { fill: blue }',
  });
  const [styled, ignored, used] = await Promise.all([
    run(['a.svg', '--style', 'rect { fill: lime }', '-s', 'a.css', '-o', 'b.png']),
    run('a.svg --color tomato --strict'),
    run('c.svg --color tomato'),
  ]);
  expect([styled.stderr, (await image('b.png')).at(0, 0), used.stderr]).toEqual(['', [0, 255, 0, 255], '']);
  expect(ignored).toMatchObject({ status: 0, stderr: expect.stringMatching(/note: .*currentColor.*--style/) });
  expect((await convert(HALF_RED, { color: 'tomato', css: 'rect { fill: currentColor }' })).notes).toBeUndefined();
});

test('a direction override in an id stays out of the name', async () => {
  const { run, list } = workspace({
    'a.svg': markup('<symbol id="x&#x202e;gnp&#x2067;&#x200f;" viewBox="0 0 4 4"><circle r="3"/></symbol>'),
  });
  await run('a.svg --symbols -o out/');
  expect(list('out')).toEqual(['a-x_gnp__.png']);
});

test("JPEG takes sharp's settings", async () => {
  const jpegOf = async (options) => (await convert(CORNER, { format: 'jpeg', width: 400, ...options })).data;
  const settingsOf = async (options) => sharp(await jpegOf(options)).metadata();
  expect(await settingsOf({})).toMatchObject({ isProgressive: false, chromaSubsampling: '4:4:4' });
  expect(await settingsOf({ progressive: true, chromaSubsampling: '4:2:0' })).toMatchObject({
    isProgressive: true,
    chromaSubsampling: '4:2:0',
  });
  expect((await jpegOf({ mozjpeg: true })).length).toBeLessThan((await jpegOf({})).length);
});

test('a pool inspects, names the type of a file, and is disposed of', async () => {
  const pool = createPool({ size: 1 });
  expect(await pool.inspect(CORNER)).toEqual(await inspect(CORNER));
  expect((await pool.convert(CORNER, { format: 'jpeg' })).mimeType).toBe('image/jpeg');
  expect(pixelAt(await pool.render(CORNER, { inks: ['white', 'navy'] }), 30, 10)).toEqual([0, 0, 128, 255]);
  await pool[Symbol.asyncDispose]();
  await expect(pool.inspect(CORNER)).rejects.toThrow('closed');
});

test.each([
  ['--levels 2 --inks black,red', /levels and inks/],
  ['--inks black,#000', /2 to 16 different colours for --inks/],
  ['--inks black,#0008', /an opaque CSS colour/],
  ['--inks black,red --palette', /inks are the palette/],
  ['--inks black,red -f pgm', /only greys/],
  ['--levels 4 -o a.pbm', /two levels, not 4/],
  ['--cutoff 100', /cutoff parts two levels/],
  ['--rotate 45', /90, 180 or 270 for --rotate/],
  ['--keep-page', /with id or ids/],
  ['--keep-page --symbols', /no place on the page/],
  ['--keep-page -i a --trim', /opposites/],
  ['--size 9x9 --fit fill --position top', /contain or cover/],
  ['--size 9x9 -w 3', /give no other/],
  ['--size 9', /such as 180x120/],
  ['-w 83.5 -z 2,3', /250.5 at a zoom of 3/],
  ['-f png,webp -o a.png', /a folder is needed/],
  ['--scale 2', /Did you mean --zoom/],
])('%s is refused before the input is read', async (flags, message) => {
  const { status, stderr } = await workspace({ 'a.svg': 'no markup' }).run(`a.svg ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([
  [{ fitTo: { mode: 'width', value: 9 } }, /width, height or zoom/],
  [{ density: 144 }, /use zoom/],
  [{ scale: 2 }, /Did you mean zoom/],
  [{ width: 8.5 }, /whole pixels for width/],
])('%j gets its hint', (options, message) => expect(render('no markup', options)).rejects.toThrow(message));

test('--allow lets a warning pass --strict, and no other', async () => {
  const { run } = workspace({ 'a.svg': markup('<rect width="9" height="9"/><use href="#gone"/>') });
  const statusOf = async (code) => (await run(`a.svg --strict --allow ${code} -o -`)).status;
  expect([await statusOf('missing-font,broken-reference'), await statusOf('missing-font')]).toEqual([0, 2]);
});
