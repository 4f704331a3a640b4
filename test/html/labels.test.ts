import { describe, expect, test } from 'vitest';
import { div, eachInRed, label, red } from '../support/html.js';
import { BLACK, BLUE, boundsOfColor, drawText, RED } from '../support/text.js';

describe('lines', () => {
  eachInRed([
    ['white space collapses', `<div>\n a <span> ${red('b')}</span></div>`, [20, 0, 30, 10]],
    ['words wrap, and the space hangs', div('width:50px;text-align:right', `${red('ab cd')} ef`), [0, 0, 50, 10]],
    ['a word goes to the next line whole', div('width:45px', `ab ${red('cd')}`), [0, 10, 20, 20]],
    ['nowrap overflows', div('width:20px;white-space:nowrap;text-align:center', `ab ${red('c')}`), [30, 0, 40, 10]],
    [
      'break-spaces counts the space',
      div('width:40px;white-space:break-spaces;text-align:center', `${red('ab')} cd`),
      [5, 0, 25, 10],
    ],
    ['break-word breaks a long word', div('width:30px;overflow-wrap:break-word', `abc${red('d')}`), [0, 10, 10, 20]],
    ['Han characters wrap anywhere', div('width:20px', `日日${red('日')}`), [0, 10, 10, 20]],
    ['br breaks, and two leave a line empty', `<div>a<br/><br/>${red('b')}</div>`, [0, 20, 10, 30]],
    ['pre keeps spaces and line ends', div('white-space:pre', `a\n  ${red('b')}`), [20, 10, 30, 20]],
    [
      'a tab goes to the next stop',
      div('white-space:pre;tab-size:4', `<b style="font-size:5px">a</b>\t${red('b')}`),
      [40, 0, 50, 10],
    ],
    ['line-height adds half above each line', div('line-height:2', `a<br/>${red('b')}`), [0, 25, 10, 35]],
    ['sizes share a baseline', `<div><span style="font-size:30px">a</span>${red('b')}</div>`, [30, 16, 40, 26]],
    ['justify widens spaces', div('width:40px;text-align:justify', `a ${red('b')} cd`), [30, 0, 40, 10]],
    ['right to left starts on the right', `<div dir="rtl">${red('א')}ב</div>`, [90, 0, 100, 10]],
    ['padding on a span takes room', `<div>a<span style="padding:0 5px">b</span>${red('c')}</div>`, [30, 0, 40, 10]],
    [
      'a span has a background',
      '<div>a<span style="background:red;color:transparent">b<u>c</u></span></div>',
      [10, 0, 30, 10],
    ],
    [
      'font takes its old attributes',
      '<div><font color="#ff0000" size="1" style="font-size:20px">a</font></div>',
      [0, 0, 20, 20],
    ],
  ]);
});

describe('boxes', () => {
  eachInRed([
    ['margin, border and padding', div('margin:1px 2px;border:3px solid;padding:4px', red('a')), [9, 8, 19, 18]],
    [
      'margins collapse between siblings and with the parent',
      `<div style="margin-top:4px"><p>a</p><p>${red('b')}</p></div>`,
      [0, 30, 10, 40],
    ],
    [
      'margins of both signs collapse all at once',
      div('margin-bottom:16px', 'a') + div('margin:-6px 0 20px') + div('', red('b')),
      [0, 24, 10, 34],
    ],
    ['auto margins centre', div('margin:auto;width:40px;height:5px;background:red', ''), [30, 0, 70, 5]],
    ['border-box', div('box-sizing:border-box;width:50%;height:20px;padding:5px;background:red', ''), [0, 0, 50, 20]],
    [
      'an inline block shrinks to fit',
      div('text-align:center', div('display:inline-block;padding:2px;background:red', 'ab')),
      [38, 0, 62, 14],
    ],
    ['overflow clips', div('height:4px;overflow:hidden', red('a')), [0, 0, 10, 4]],
    [
      'flex centres',
      div('display:flex;height:100%;align-items:center;justify-content:center', red('ab')),
      [40, 45, 60, 55],
    ],
    ['flex items grow', div('display:flex;gap:10px', `a${div('flex:1;background:red', '')}b`), [20, 0, 80, 10]],
    [
      'a flex column',
      div(
        'display:flex;flex-direction:column;height:60px;justify-content:space-between;align-items:end',
        `a${red('b')}`,
      ),
      [90, 50, 100, 60],
    ],
    [
      'a table cell centres',
      div(
        'display:table;width:100%;height:100%',
        div('display:table-cell;vertical-align:middle;text-align:center', red('ab')),
      ),
      [40, 45, 60, 55],
    ],
    [
      'table columns line up',
      `<table cellspacing="0" cellpadding="0"><tr><td>abc</td><td>a</td></tr><tr><td>a</td><td>${red('b')}</td></tr></table>`,
      [30, 10, 40, 20],
    ],
  ]);
});

test("Mermaid's label: a lone table cell round a paragraph, styled from the SVG's stylesheet", async () => {
  const css = '<style>p{margin:0} .label{color:blue} .label p{background:red}</style>';
  const html = div(
    'display:table-cell;white-space:nowrap;line-height:1.6;max-width:200px;text-align:center',
    '<span><p>a<br/>bcd</p></span>',
  );
  const image = await drawText(`${css}<g class="label" transform="translate(10 20)">${label(html)}</g>`);
  expect(boundsOfColor(image, RED)).toEqual([10, 20, 40, 52]);
  expect(boundsOfColor(image, BLUE)).toEqual([10, 23, 40, 49]);
  expect([image.at(15, 28), image.at(25, 28)]).toEqual([RED, BLUE]);
});

test("draw.io's label: text that overflows a flex box of one pixel on all sides", async () => {
  const text = div('display:inline-block;font-size:10px;line-height:1.2;white-space:nowrap', 'abc');
  const outer =
    'display:flex;align-items:unsafe center;justify-content:unsafe center;width:2px;height:2px;padding-top:49px;margin-left:49px';
  const image = await drawText(
    `<switch>${label(div(outer, div('font-size:0;text-align:center', text)))}<text>fallback</text></switch>`,
  );
  expect(boundsOfColor(image, BLACK)).toEqual([35, 45, 65, 55]);
});

test('a foreignObject clips unless its overflow is visible', async () => {
  const small = (attributes) =>
    `<foreignObject x="10" y="10" width="15" height="5" ${attributes}><div>ab</div></foreignObject>`;
  expect(boundsOfColor(await drawText(small('')), BLACK)).toEqual([10, 10, 25, 15]);
  expect(boundsOfColor(await drawText(small('overflow="visible"')), BLACK)).toEqual([10, 10, 30, 20]);
});
