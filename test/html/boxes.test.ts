// The expected boxes are worked out from CSS 2 §9 and §10, CSS Sizing, CSS Images and CSS Tables.
import { describe, expect, test } from 'vitest';
import { div, drawHtml, eachInRed, RED_IMAGE, RED_THEN_BLUE_IMAGE, red, redBox } from '../support/html.js';
import { dataUrl } from '../support/png.js';
import { boundsOfColor, RED } from '../support/text.js';

const NAMESPACE = 'xmlns="http://www.w3.org/2000/svg"';
const svg = (attributes, content = '<rect width="100%" height="100%" fill="red"/>') =>
  `<svg ${NAMESPACE} ${attributes}>${content}</svg>`;
const img = (style, source = RED_IMAGE) => `<img style="display:block;${style}" src="${source}"/>`;

describe('images and drawings', () => {
  eachInRed([
    ['an image stands on the baseline', div('', `a<img src="${RED_IMAGE}"/>`), [10, 0, 30, 10]],
    ['one side gives the other', `<img style="display:block" width="60" src="${RED_IMAGE}"/>`, [0, 0, 60, 30]],
    ['a bound on the height narrows it', img('max-height:5px'), [0, 0, 10, 5]],
    ['contain', img('width:40px;height:40px;object-fit:contain;object-position:bottom'), [0, 20, 40, 40]],
    [
      'cover',
      img('width:40px;height:40px;object-fit:cover;image-rendering:pixelated', RED_THEN_BLUE_IMAGE),
      [0, 0, 20, 40],
    ],
    [
      'an SVG image is laid out in its box',
      img('width:40px;height:40px', dataUrl(svg('viewBox="0 0 2 1"'))),
      [0, 10, 40, 30],
    ],
    ['an svg has the size of its attributes', div('', `a${svg('width="30" height="2em"')}`), [10, 0, 40, 20]],
    ['one with only a view box fills the width', div('width:60px', svg('viewBox="0 0 3 1"')), [0, 0, 60, 20]],
    [
      'it inherits from the HTML',
      div('color:red', svg('width="9" height="9"', '<rect width="20" height="20" fill="currentColor"/>')),
      [0, 0, 9, 9],
    ],
  ]);
});

describe('sizes and positions', () => {
  const frame = (content, style = '') =>
    div(`position:relative;margin:10px;border:5px solid;height:50px;${style}`, content);
  const absolute = (style, content) => redBox(`position:absolute;color:transparent;${style}`, content);
  eachInRed([
    ['aspect-ratio gives the height', redBox('width:60px;aspect-ratio:3/2'), [0, 0, 60, 40]],
    ['or the width', redBox('height:20px;aspect-ratio:2'), [0, 0, 40, 20]],
    ['and yields to content', redBox('width:20px;aspect-ratio:4;color:red', 'a b'), [0, 0, 20, 20]],
    ['fit-content', redBox('width:fit-content;margin:auto;color:red', 'ab'), [40, 0, 60, 10]],
    ['logical sides', redBox('direction:rtl;margin-inline:10px 30px;block-size:5px'), [30, 0, 90, 5]],
    ['offsets are from the padding box', frame(absolute('right:0;bottom:10%', 'ab')), [65, 50, 85, 60]],
    ['opposite offsets give the size', frame(absolute('inset:10px 20px')), [35, 25, 65, 55]],
    [
      'auto margins centre between them',
      frame(absolute('inset:0;margin:auto;width:10px;height:10px')),
      [45, 35, 55, 45],
    ],
    ['without offsets it stays where it would be', frame(`a${div('')}${absolute('', 'b')}`), [15, 25, 25, 35]],
    ['also in a line', frame('ab<b style="position:absolute;color:red">c</b>d'), [35, 15, 45, 25]],
    ['fixed is relative to the foreignObject', frame(absolute('position:fixed;right:0;top:0', 'a')), [90, 0, 100, 10]],
    [
      'a clip holds only what it contains',
      frame(div('overflow:hidden;height:5px', absolute('', 'a'))),
      [15, 15, 25, 25],
    ],
    ['and that even if it is lifted', frame(absolute('left:-5px', 'a'), 'overflow:hidden'), [15, 15, 20, 25]],
    [
      'a relative box leaves the next where it was',
      div('position:relative;top:50px', 'a') + div('', red('b')),
      [0, 10, 10, 20],
    ],
    [
      'z-index',
      absolute('z-index:1', 'abc') + div('position:absolute;z-index:2;left:20px', 'a') + div('position:relative', 'a'),
      [0, 0, 20, 10],
    ],
    [
      'text lies over the backgrounds of later blocks',
      div('', red('a')) + div('margin-top:-10px;height:10px;background:blue'),
      [0, 0, 10, 10],
    ],
    [
      'a transform is about the centre',
      redBox('margin:40px 20px;height:20px;transform:rotate(90deg)'),
      [40, 20, 60, 80],
    ],
    ['its percentages are of the box', redBox('width:20px;height:10px;translate:100% 200%'), [20, 20, 40, 30]],
    ['clip-path', redBox('margin:10px;height:40px;clip-path:inset(25% 10px)'), [20, 20, 80, 40]],
    ['filter', div('height:10px;background:cyan;filter:invert(1)'), [0, 0, 100, 10]],
    ['mask', redBox('height:40px;mask:linear-gradient(#000,#000) center/50% 50% no-repeat'), [25, 10, 75, 30]],
  ]);
});

describe('tables', () => {
  const table = (style, ...rows) =>
    `<table cellspacing="0" cellpadding="0" style="${style}">${rows.map((row) => `<tr>${row}</tr>`).join('')}</table>`;
  const marked = (attributes, text = '') => `<td bgcolor="red" ${attributes}>${red(text)}</td>`;
  eachInRed([
    [
      'a cell that spans columns widens them in proportion',
      table('', '<td colspan="2">abcdefab</td>', `<td>a</td>${marked('', 'abc')}`),
      [20, 10, 80, 20],
    ],
    [
      'one that spans rows pushes later cells aside',
      table('', '<td rowspan="2">ab</td><td>a</td>', marked('', 'a')),
      [20, 10, 30, 20],
    ],
    [
      'and makes its rows higher',
      table('', '<td rowspan="2" height="60">a</td><td>a</td>', marked('', 'a')),
      [10, 30, 20, 60],
    ],
    [
      'percentages and given widths come first',
      table('width:100%', `<td width="25%">a</td>${marked('', 'a')}<td width="20">a</td>`),
      [25, 0, 80, 10],
    ],
    [
      'a fixed layout ignores content',
      table('width:60px;table-layout:fixed', `<td>abcd</td>${marked('')}`),
      [40, 0, 60, 10],
    ],
    [
      'the wider of two collapsed borders wins',
      table(
        'border-collapse:collapse',
        '<td style="border-right:2px solid">a</td><td style="border-left:4px solid red">a</td>',
      ),
      [10, 0, 14, 10],
    ],
  ]);
});

test('stretched boxes that nest do not multiply the work', async () => {
  const nested = (depth) =>
    depth === 0
      ? red('a')
      : div(`display:flex;flex-direction:${depth % 2 ? 'row' : 'column'}`, nested(depth - 1) + div('padding:.01px'));
  expect(boundsOfColor(await drawHtml(nested(44)), RED)).toEqual([0, 0, 10, 10]);
});
