// Runs of empty elements bypass most of the parser. A processing instruction turns that off, which gives a second opinion.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { WarningLog } from '../../src/base/warnings.js';
import { readXml } from '../../src/xml/read.js';

const PIECES = [
  ...[
    '<a/>',
    '<b c="d/>"/>',
    '<a b="&amp;" c=\'"\' />',
    '<a b="1"\n/>',
    '<x:y xmlns:x="z"/>',
    '<=4/>',
    '<a b="c" b="d"/>',
  ],
  ...['<text>', '</text>', '<g>', '</g>', '<!--', '-->', '<![CDATA[', ']]>', ' ', '\n', 'word'],
];

const plain = (node) => (typeof node === 'string' ? node : [node.name, node.attributes, node.children.map(plain)]);

async function read(markup) {
  const log = new WarningLog();
  const document = await readXml(markup, new Budget(), log).catch((error) => error);
  return document.root && log.warnings.length === 0 ? plain(document.root) : 'not XML';
}

test('white space between empty elements is kept in text, and markup in CDATA stays text', async () => {
  expect(await read('<svg><a/> <a/><text><b/> <b/><![CDATA[<c/><c/>]]></text></svg>')).toEqual([
    'svg',
    [],
    [
      ['a', [], []],
      ['a', [], []],
      ['text', [], [['b', [], []], ' ', ['b', [], []], '<c/><c/>']],
    ],
  ]);
});

test('a run reads as its elements do one by one', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...PIECES, ...PIECES.slice(0, 4)), { maxLength: 8 }), async (pieces) => {
      const content = `<text>${pieces.join('')}</text></svg>`;
      expect(await read(`<svg>${content}`)).toEqual(await read(`<svg><?slow?>${content}`));
    }),
    { numRuns: 2000 },
  ));

test('so does one in a large file, which reaches the parser by another way', async () => {
  const content = `<text>${PIECES.slice(0, 5).join(' ')}word<a/><![CDATA[<c/><c/>]]><!--<d/>--><g><a/></g></text></svg>`;
  const tree = await read(`<svg><!--${' '.repeat(2 ** 22)}-->${content}`);
  expect(tree).not.toBe('not XML');
  expect(tree).toEqual(await read(`<svg><?slow?>${content}`));
});
