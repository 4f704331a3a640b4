import { gzipSync } from 'node:zlib';
import { parse } from 'svg-parser';
import { describe, expect, test } from 'vitest';
import { render } from '../../src/index.js';
import { pngFile } from '../support/png.js';
import { largestDifference, probe } from '../support/probe.js';
import { HALF_RED, workspace } from '../support/workspace.js';

const XMLNS = ' xmlns="http://www.w3.org/2000/svg"';
const XMLNS_XLINK = ' xmlns:xlink="http://www.w3.org/1999/xlink"';
const CLEAN = `<svg${XMLNS}${XMLNS_XLINK} width="120" viewBox="0 0 60 20">
  <linearGradient id="007"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
  <path id="p" d="M0 0
    h9v9z" fill="url(#007)"/>
  <use xlink:href="#p" x="10"/>
  <text y="18" font-size="9">é\u00a0\u00a0à</text>
</svg>`;
const OPTIONS = { fonts: { system: false } };
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n`;

describe('gives the same image as a clean file', () => {
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${declared('UTF-16')}${CLEAN}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(declared('windows-1252') + CLEAN, 'latin1')],
    ['ISO-8859-15', Buffer.from(declared('ISO-8859-15') + CLEAN, 'latin1')],
    ['CR LF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['blank lines and a comment before the declaration', `\n\n<!-- a -->\n${declared('UTF-8')}${CLEAN}`],
    ['padding at the end', `${CLEAN}\n\0\0\x1a`],
    ['gzip', gzipSync(CLEAN)],
    ['no xmlns', CLEAN.replace(XMLNS, '')],
    ['no xmlns:xlink', CLEAN.replace(XMLNS_XLINK, '')],
    ['a prefix on every element', CLEAN.replace(/<\/?/g, '$&s:').replace('xmlns=', 'xmlns:s=')],
    ['DOCTYPE entities', `<!DOCTYPE svg [<!ENTITY c "red">]>${CLEAN.replace('"red"', '"&c;"')}`],
    ['HTML entities', CLEAN.replaceAll('\u00a0', '&nbsp;').replace('é', '&eacute;')],
    ['a value of ten megabytes', CLEAN.replace('h9', `h9${'h0.000000 '.repeat(1e6)}`)],
    ['a tree from svg-parser', parse(CLEAN.replaceAll('007', 'g'))],
    ['a stray byte', Buffer.concat([Buffer.from('<!--\xff-->', 'latin1'), Buffer.from(CLEAN)]), 'invalid-encoding'],
    ['unquoted values', CLEAN.replace(/="(\d+)"/g, '=$1 '), 'repaired-markup'],
    ['an attribute without a value', CLEAN.replace('<svg', '<svg data-v-1f'), 'repaired-markup'],
    ['names in lower case', CLEAN.replace(/viewBox|Gradient/g, (name) => name.toLowerCase()), 'repaired-markup'],
  ])('%s', async (_, input, warning) => {
    const image = await render(input, OPTIONS);
    expect(largestDifference(image, await render(CLEAN, OPTIONS))).toBe(0);
    expect(image.warnings.map(({ code }) => code)).toEqual(warning ? [warning] : []);
  });

  test.each([
    ['GBK', 'd6d0', '中'],
    ['Shift_JIS', '955c', '表'],
    ['EUC-KR', 'c7d1', '한'],
  ])('an id in %s', async (encoding, hex, id) => {
    const [before, after] = [`${declared(encoding)}<svg><rect width="3" height="2" id="`, '"/></svg>'];
    const file = Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from(after)]);
    expect(probe(await render(file, { id })).area()).toBe(6);
  });
});

test('the command takes any name, and gzip under either extension', async () => {
  const { run, list, image } = workspace({
    'in/UPPER.SVG': HALF_RED,
    'in/packed.svg': gzipSync(HALF_RED),
    'in/plain.svgz': HALF_RED,
    'in/мои файлы/图 #1 100%.svgz': gzipSync(HALF_RED),
  });
  expect((await run('in -o out')).status).toBe(0);
  expect(list('out')).toEqual(['UPPER.png', 'packed.png', 'plain.png', 'мои файлы/图 #1 100%.png']);
  for (const name of list('out')) expect((await image(`out/${name}`)).at(5, 5)).toEqual([255, 0, 0, 255]);
});

test('a drawing without a size is as large as its bounds', async () => {
  const image = probe(await render('<svg><rect x="-500" y="900" width="30" height="20"/></svg>'));
  expect([image.width, image.height, image.area()]).toEqual([30, 20, 600]);
});

test.each([
  ['nothing', '', /is empty/],
  ['an HTML page', '<!DOCTYPE html>\n<html lang=en><body><svg></svg>', /is an HTML page/],
  ['a PNG', pngFile({ width: 1, height: 1 }, [0, 0, 0, 0, 0]), /in PNG format/],
  ['JSON', '{"error": 404}', /not SVG: it begins with/],
  ['other XML', '<Error>denied</Error>', /root element is "Error"/],
  ['half a drawing', CLEAN.slice(0, CLEAN.indexOf('<use')), /a\.svg:5:3: .*cut short/],
  ['half a gzip file', gzipSync(CLEAN).subarray(0, 99), /cut short/],
])('a file that holds %s gets a message that says so, and no picture', async (_, content, message) => {
  const { run, list } = workspace({ 'a.svg': content });
  expect(await run('a.svg')).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(list()).toEqual(['a.svg']);
});
