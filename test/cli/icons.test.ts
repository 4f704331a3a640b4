import { readFileSync } from 'node:fs';
import { Icns } from '@fiahfy/icns';
import { decode as unpack } from '@fiahfy/packbits';
import decodeIco from 'decode-ico';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { convert, encode, render } from '../../src/index.js';
import { decode, HALF_RED, markup, pixelAt, workspace } from '../support/workspace.js';

/** Differs from its mirror images, and has runs, ramps and partial alpha. */
const LOGO = markup(
  `<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="#08f" stop-opacity=".3"/></linearGradient>
   <rect width="16" height="6" fill="url(#g)"/><circle cx="5" cy="11" r="4" fill="green"/>`,
  'viewBox="0 0 16 16"',
);
const drawn = async (width) => Buffer.from((await render(LOGO, { width })).data);

/** As the decode-ico package reads them. */
function icoImages(bytes) {
  return Promise.all(decodeIco(bytes).map((image) => (image.type === 'png' ? decode(image.data) : image)));
}
const icoSizes = async (bytes) => (await icoImages(bytes)).map(({ width, height }) => `${width}x${height}`);

/** As the @fiahfy/icns package reads them. */
function icnsChunks(bytes) {
  return Object.fromEntries(Icns.from(bytes).images.map(({ osType, image }) => [osType, image]));
}

test('several widths make one ICO file, each drawn at its own size', async () => {
  const { run, path, list } = workspace({ 'a.svg': LOGO });
  expect(await run('a.svg -w 48,16,256,33 -o favicon.ico')).toMatchObject({ status: 0, stderr: '' });
  expect(list()).toEqual(['a.svg', 'favicon.ico']);
  const images = await icoImages(readFileSync(path('favicon.ico')));
  expect(images.map(({ width }) => width)).toEqual([16, 33, 48, 256]);
  for (const { width, data } of images) expect(Buffer.from(data).equals(await drawn(width))).toBe(true);
});

test('an ICNS file holds each size in the chunks that macOS expects', async () => {
  const { run, path } = workspace({ 'a.svg': LOGO });
  await run('a.svg -w 16,32,48,64,256 -o a.icns');
  const chunks = icnsChunks(readFileSync(path('a.icns')));
  expect(Object.keys(chunks).join(' ')).toBe('is32 s8mk il32 l8mk ic11 ih32 h8mk ic12 ic08 ic13');
  const sideOf = (type) => Icns.supportedIconTypes.find(({ osType }) => osType === type).size;
  for (const type of ['ic11', 'ic12', 'ic08', 'ic13']) {
    expect((await decode(chunks[type])).data.equals(await drawn(sideOf(type)))).toBe(true);
  }
  for (const letter of 'slh') {
    const planes = Buffer.concat([unpack(chunks[`i${letter}32`], { format: 'icns' }), chunks[`${letter}8mk`]]);
    const count = planes.length / 4;
    const pixels = Buffer.from(planes.map((_, i) => planes[(i % 4) * count + (i >> 2)]));
    expect(pixels.equals(await drawn({ s: 16, l: 32, h: 48 }[letter]))).toBe(true);
  }
});

test('without a width an icon has the usual sizes, and a wide drawing is centred in squares', async () => {
  const { run, path } = workspace({ 'in/a.svg': HALF_RED, 'in/b.svg': HALF_RED });
  await Promise.all([run('in -f ico -o out'), run('in/a.svg -o a.icns')]);
  const images = await icoImages(readFileSync(path('out/b.ico')));
  expect(images.map(({ width, height }) => `${width}x${height}`)).toEqual(['16x16', '32x32', '48x48', '256x256']);
  expect([3, 4, 11, 12].map((y) => pixelAt(images[0], 0, y)[3])).toEqual([0, 255, 255, 0]);
  expect((await decode(icnsChunks(readFileSync(path('a.icns'))).ic10)).size).toEqual([1024, 1024]);
});

test('zooms go into the file too, unless the name tells them apart; and it can be piped', async () => {
  const { run, path, list } = workspace({ 'a.svg': LOGO });
  const [piped] = await Promise.all([
    run('a.svg -w 16,24 -f ico -o -'),
    run('a.svg -w 16,32 -z 1,2 -o all.ico'),
    run('a.svg -w 16,32 -o out --name {width}.ico'),
  ]);
  expect(await icoSizes(piped.bytes)).toEqual(['16x16', '24x24']);
  expect(await icoSizes(readFileSync(path('all.ico')))).toEqual(['16x16', '32x32', '64x64']);
  expect(list('out')).toEqual(['16.ico', '32.ico']);
});

test.each([
  ['-w 16,512 -f ico', 'ico holds at most 256 pixels a side, but the image is 512 x 512'],
  ['-w 20 -f icns', 'icns holds only squares of 16, 32, 48, 64'],
  ['-w 16,32 -h 9 -f ico', 'takes no other width or height'],
  ['-w 1cm,2cm -f ico', 'the widths of an icon must be pixels'],
])('%s is refused once, before any work', async (flags, message) => {
  const { run, list } = workspace({ 'a.svg': LOGO, 'b.svg': LOGO });
  const { status, stderr } = await run(`a.svg b.svg ${flags}`);
  expect([status, stderr.trim().split('\n'), list().length]).toEqual([2, [expect.stringContaining(message)], 2]);
});

test('the library makes icons of documents and of pixels, and an opaque PNG in one keeps its alpha', async () => {
  const result = await convert(LOGO, { format: 'ico', sizes: [64, 16], background: 'white' });
  expect([result.width, Buffer.isBuffer(result.data)]).toEqual([64, true]);
  expect((await sharp(decodeIco(result.data)[1].data).metadata()).channels).toBe(4);
  expect(await icoSizes(await encode(await render(HALF_RED), { format: 'ico' }))).toEqual(['40x20']);
});

test('--palette makes a smaller PNG of at most so many colours, and leaves the input after it alone', async () => {
  const { run, path, image } = workspace({ 'a.svg': LOGO });
  await Promise.all(
    ['-o full.png', '-o 256.png --palette', '-o 20.png --palette 20'].map((flags) => run(`-w 200 ${flags} a.svg`)),
  );
  const colours = async (name) => new Set(new Uint32Array(Uint8Array.from((await image(name)).data).buffer)).size;
  const [full, small] = [readFileSync(path('full.png')), readFileSync(path('256.png'))];
  const INDEXED = 3;
  expect([small[25], small.length < full.length]).toEqual([INDEXED, true]);
  expect(await colours('256.png')).toBeGreaterThan(20);
  expect(await colours('20.png')).toBeLessThanOrEqual(20);
  expect((await image('256.png')).at(199, 199)[3]).toBe(0);
});
