// Each format is read by somebody else's reader: Skia for BMP, thi.ng for Netpbm, and libtiff and libpng in sharp.
import { readFileSync } from 'node:fs';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { read as readNetpbm } from '@thi.ng/pixel-io-netpbm';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { convert, encode, render } from '../../src/index.js';
import { decode, markup, workspace } from '../support/workspace.js';

// Its width fills no byte and no word, and its top differs from its bottom.
const RAMP = markup(
  `<linearGradient id="g"><stop/><stop offset=".5" stop-color="#f00"/><stop offset="1" stop-color="#fff"/></linearGradient>
  <rect width="37" height="9" fill="url(#g)"/><circle cx="9" cy="15" r="5" fill="blue" opacity=".5"/>`,
  'width="37" height="21"',
);
const INKS = ['black', 'white', 'red'];
const pixelsOf = async (options) => Buffer.from((await render(RAMP, options)).data);
const redsOf = (pixels) => [...pixels.filter((_, i) => i % 4 === 0)];

async function readBySkia(file) {
  const image = await loadImage(file);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return Buffer.from(context.getImageData(0, 0, image.width, image.height).data);
}

test.each([
  [{ background: 'teal' }, 24],
  [{ levels: 2, dither: 'ordered' }, 1],
  [{ levels: 4 }, 4],
  [{ levels: 17 }, 8],
  [{ inks: INKS, dither: 'noise' }, 4],
])('a BMP with %j has %i bits, and every pixel', async (options, bits) => {
  const { data, mimeType } = await convert(RAMP, { ...options, format: 'bmp', dpi: 254 });
  expect([mimeType, data.readUint16LE(28), data.readUint32LE(38)]).toEqual(['image/bmp', bits, 10_000]);
  expect((await readBySkia(data)).equals(await pixelsOf(options))).toBe(true);
});

test('a BMP lays what is transparent on white', async () => {
  const [read, onWhite] = [
    await readBySkia((await convert(RAMP, { format: 'bmp' })).data),
    await pixelsOf({ background: 'white' }),
  ];
  expect(Math.max(...onWhite.map((value, i) => Math.abs(value - read[i])))).toBeLessThanOrEqual(1);
});

test.each([
  ['pbm', {}, 2],
  ['pgm', {}, 256],
  ['pgm', { levels: 5 }, 5],
])('%s with %j has %i greys', async (format, options, levels) => {
  const image = readNetpbm((await convert(RAMP, { ...options, format })).data);
  expect([image.width, image.height, ...image.data]).toEqual([37, 21, ...redsOf(await pixelsOf({ levels }))]);
});

/** Packed rows are those of a PNG without their filter bytes, so libpng can read them. */
async function readPacked(rows, options) {
  const { deflateSync } = await import('node:zlib');
  const { chunk } = await import('../../src/base/png-chunk.js');
  const png = (await convert(RAMP, options)).data;
  const stride = rows.length / 21;
  const lines = Array.from({ length: 21 }, (_, y) => [0, ...rows.subarray(y * stride, (y + 1) * stride)]).flat();
  const head = png.subarray(0, png.indexOf('IDAT') - 4);
  return (await decode(Buffer.concat([head, chunk('IDAT', deflateSync(Uint8Array.from(lines))), chunk('IEND')]))).data;
}

test.each([
  [{ levels: 2 }, 5],
  [{ levels: 4 }, 10],
  [{ levels: 16 }, 19],
  [{ levels: 256 }, 37],
  [{ inks: INKS }, 10],
])('packed rows with %j take %i bytes each', async (options, stride) => {
  const { data } = await convert(RAMP, { ...options, format: 'packed' });
  expect(data.length).toBe(21 * stride);
  expect((await readPacked(data, options)).equals(await pixelsOf(options))).toBe(true);
});

test('packed rows number the inks as they were given, high bit first', async () => {
  const bars = markup('<path d="M0 0h1v1H0z"/><path d="M2 0h1v1H2z" fill="red"/>', 'width="5" height="1"');
  const bytesOf = async (options) => [...(await convert(bars, { ...options, format: 'packed' })).data];
  expect(await bytesOf({ inks: INKS })).toEqual([0b00_01_10_01, 0b01_000000]);
  expect(await bytesOf({ levels: 2 })).toEqual([0b01011_000]);
  expect(await bytesOf({ inks: ['white', 'black'] })).toEqual([0b10100_000]);
});

test('a TIFF of two levels is a fax: one bit, Group 4, and white as zero', async () => {
  const { data } = await convert(RAMP, { format: 'tiff', levels: 2, dpi: 200 });
  const directory = data.readUint32LE(4);
  const entries = Array.from({ length: data.readUint16LE(directory) }, (_, i) => directory + 2 + 12 * i);
  const tags = Object.fromEntries(entries.map((at) => [data.readUint16LE(at), data.readUint16LE(at + 8)]));
  expect(tags).toMatchObject({ 258: 1, 259: 4, 262: 0, 277: 1 });
  expect((await sharp(data).metadata()).density).toBe(200);
  expect((await decode(data)).data.equals(await pixelsOf({ levels: 2 }))).toBe(true);
});

test.each(['png', 'gif', 'tiff'])('%s keeps inks exactly', async (format) => {
  const options = { inks: ['#123', 'white', '#e21', '#ee2'], dither: 'floyd-steinberg' };
  expect((await decode((await convert(RAMP, { ...options, format })).data)).data.equals(await pixelsOf(options))).toBe(
    true,
  );
});

test('encode reduces for a format that needs it, leaves its input alone, and dithers nothing twice', async () => {
  const image = await render(RAMP);
  const options = { levels: 3, dither: 'floyd-steinberg', format: 'pgm' };
  const { data } = await convert(RAMP, options);
  expect(await encode(image, options)).toEqual(data);
  expect(await encode(await render(RAMP, options), options)).toEqual(data);
  expect((await decode(await encode(image, { levels: 3 }))).data.equals(await pixelsOf({}))).toBe(true);
});

test('the command fills a panel, turned and in three inks', async () => {
  const { run, path } = workspace({ 'a.svg': RAMP });
  const runs = await Promise.all([
    run('a.svg --size 800x480 --levels 2 -o a.bin'),
    run('a.svg --size 800x480 --rotate 90 --inks black,white,rgb(255,0,0) -f packed -o -'),
    run('a.svg --cutoff 90% -o a.pbm'),
  ]);
  expect(runs.map(({ stderr }) => stderr)).toEqual(['', '', '']);
  expect([readFileSync(path('a.bin')).length, runs[1].bytes.length]).toEqual([48_000, 96_000]);
  expect([...readNetpbm(readFileSync(path('a.pbm'))).data]).toEqual(redsOf(await pixelsOf({ levels: 2, cutoff: 230 })));
});

test("an icon's PNG keeps its alpha channel under levels, whoever writes it", async () => {
  const options = { width: 64, height: 64, levels: 2 };
  for (const encoder of ['auto', 'sharp']) {
    const { data } = await convert(RAMP, { ...options, format: 'ico', encoder });
    const png = data.subarray(data.indexOf('PNG') - 1);
    expect([...png.subarray(24, 26)]).toEqual([8, 6]);
    expect((await decode(png)).data.equals(await pixelsOf(options))).toBe(true);
  }
});

test('--min-stroke keeps the hairlines of a CAD export in two levels', async () => {
  const { run } = workspace({
    'a.svg': markup('<path d="M0 1.5H8" stroke="#000" stroke-width=".05"/>', 'width="8" height="3"'),
  });
  const rowsOf = async (flags) => [...(await run(`a.svg --levels 2 -f packed -o -${flags}`)).bytes];
  expect([await rowsOf(''), await rowsOf(' --min-stroke 1')]).toEqual([
    [255, 255, 255],
    [255, 0, 255],
  ]);
});
