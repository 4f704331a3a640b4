import { expect, test } from 'vitest';
import { read } from '../support/xml.js';

function file(label, hex) {
  const start = `\n<!-- a licence -->\n<?xml version="1.0" encoding='${label}'?><svg id="`;
  return Buffer.concat([Buffer.from(start), Buffer.from(hex, 'hex'), Buffer.from('"/>')]);
}

test.each([
  ['windows-1252', '80e99394', '€é“”'],
  ['windows-1251', 'cff0e8', 'При'],
  ['windows-1250', 'b39c', 'łś'],
  ['ISO-8859-1', 'e9df', 'éß'],
  ['iso-8859-7', 'e1e2', 'αβ'],
  ['ISO-8859-15', 'a4', '€'],
  ['GBK', 'd6d0cec4', '中文'],
  ['gb2312', 'd6d0', '中'],
  ['Shift_JIS', '93fa967b955c', '日本表'],
  ['EUC-KR', 'c7d1b1db', '한글'],
  ['UTF-16', 'c3a9', 'é'],
])('a file that declares %s', async (label, hex, text) => {
  expect(await read(file(label, hex))).toMatchObject({ outline: ['svg', { id: text }], warnings: [] });
});

test.each(['\ufeff', ''])('Unicode is told by the bytes, not the declaration (mark %j)', async (mark) => {
  const text = `${mark}<?xml version="1.0" encoding="${mark ? 'latin1' : 'utf-8'}"?><svg id="é😀"/>`;
  for (const input of [text, Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
    expect(await read(input)).toMatchObject({ outline: ['svg', { id: 'é😀' }], warnings: [] });
  }
});

test('a stray byte is replaced, and the warning says where', async () => {
  expect(await read(file('utf-8', '61ff62'))).toMatchObject({
    outline: ['svg', { id: 'a\ufffdb' }],
    warnings: [{ code: 'invalid-encoding', line: 3, column: 49 }],
  });
});

test('an unknown encoding is read as UTF-8, with a warning', async () => {
  expect((await read(file('klingon', 'c3a9'))).warnings).toMatchObject([{ code: 'invalid-encoding' }]);
});

test.each([
  ['0000feff', /UTF-32: save it as UTF-8/],
  ['3c000000', /UTF-32: save it as UTF-8/],
  ['00000018', /^the input is binary data, not SVG$/],
  ['00010000', /^the input is binary data, not SVG$/],
])('a file that starts with %s gets the advice that fits', async (hex, message) => {
  await expect(read(Buffer.from(hex.padEnd(32, '1'), 'hex'))).rejects.toThrow(message);
});
