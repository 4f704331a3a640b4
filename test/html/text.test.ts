import { describe, expect, test } from 'vitest';
import { breakOpportunities } from '../../src/text/layout/breaks.js';
import { div, drawHtml, eachInRed, red } from '../support/html.js';
import { boundsOfColor, drawText, RED } from '../support/text.js';

describe('lines', () => {
  const clamped = 'display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;overflow:hidden;color:red';
  eachInRed([
    ['text-indent moves the first line', div('text-indent:20%', `${red('a')}<br/>b`), [20, 0, 30, 10]],
    ['and leaves it less room', div('text-indent:80px', `a ${red('b')}`), [0, 10, 10, 20]],
    [
      'an ellipsis has the style of the block',
      div('width:45px;overflow:hidden;text-overflow:ellipsis;color:red', '<span style="color:blue">abcdef</span>'),
      [30, 0, 40, 10],
    ],
    [
      'clamped lines end in one',
      div(`${clamped};width:50px`, '<span style="color:blue">abc abc abc</span>'),
      [30, 10, 40, 20],
    ],
    [
      'and take no more room',
      div(`${clamped};color:blue`, div('', 'a') + div('', 'b<br/>c')) + div('', red('d')),
      [0, 20, 10, 30],
    ],
    ['a soft hyphen shows at a break', div('width:45px', `ab${red('\u00ad')}cde`), [20, 0, 30, 10]],
    ['and nowhere else', div('', `ab\u00ad${red('c')}`), [20, 0, 30, 10]],
    [
      'a break is as high as the span that holds it',
      div('', `<span style="font-size:30px"><br/></span>${red('a')}`),
      [0, 30, 10, 40],
    ],
    [
      'a span has no side where it wraps',
      div('width:35px', '<span style="border-right:5px solid red">ab c</span>'),
      [10, 10, 15, 20],
    ],
    [
      'vertical lines go from right to left',
      div('writing-mode:vertical-rl;height:30px', `abc ${red('de')}`),
      [0, 0, 10, 20],
    ],
    ['or from left to right', div('writing-mode:vertical-lr;height:30px', `abc ${red('de')}`), [10, 0, 20, 20]],
  ]);
});

describe('markers', () => {
  const list = (attributes, type) =>
    `<ol ${attributes} style="margin:0;padding:0;list-style:inside ${type}"><li>${red('a')}</li></ol>`;
  eachInRed([
    ['VIII.', list('start="8"', 'upper-roman'), [60, 0, 70, 10]],
    ['aa.', list('start="27"', 'lower-alpha'), [40, 0, 50, 10]],
    ['z.', list('start="26"', 'lower-alpha'), [30, 0, 40, 10]],
    ['4000. has no Roman numeral', list('start="4000"', 'lower-roman'), [60, 0, 70, 10]],
    ['a string', list('', "'ab'"), [20, 0, 30, 10]],
  ]);
});

describe('paint', () => {
  eachInRed([
    ['the fill colour beats color', div('color:blue;-webkit-text-fill-color:red', 'a'), [0, 0, 10, 10]],
    ['a stroke is centred on the outline', div('margin:10px;-webkit-text-stroke:4px red', 'a'), [8, 8, 22, 22]],
    [
      'a shadow is opaque under text that is not',
      div('color:transparent;text-shadow:20px 30px red', 'a'),
      [20, 30, 30, 40],
    ],
    ['the first shadow lies on top', div('text-shadow:0 20px blue,5px 20px red', 'a'), [10, 20, 15, 30]],
    [
      'a background is clipped to text',
      div('padding:5px;background:red;background-clip:text;color:transparent', `a${div('', 'bc')}`),
      [5, 5, 25, 25],
    ],
  ]);

  test('the blur of a shadow is twice its deviation', async () => {
    const image = await drawHtml(div('font-size:50px;color:transparent;text-shadow:0 25px 8px #000', 'a'));
    // 4.5 pixels beyond the edge is 1.125 deviations, where the normal distribution has 13.0% left.
    expect(Math.abs(image.at(54, 50)[3] - 0.13 * 255)).toBeLessThan(4);
  });

  test('SVG text casts its shadow in user units, from its stroke too', async () => {
    const image = await drawText(
      '<text transform="scale(2)" x="5" y="13" stroke="blue" stroke-width="2" style="text-shadow:20px 0 red">a</text>',
    );
    expect(boundsOfColor(image, RED)).toEqual([48, 8, 72, 32]);
    expect(image.warnings).toEqual([]);
  });
});

// Measured in Chromium, in a box of no width.
test.each(['a/b.c', 'a-|b', 'a-|-|b', 'x |-1', '1-|2', 'a?|b', 'a?"b', 'f(x)|[0]', 'a.|(b', 'a-$1', 'a |!', '« |a |»'])(
  'a line may break at the bars of %s',
  (marked) => {
    const text = marked.replaceAll('|', '');
    const breaks = breakOpportunities(text);
    expect([...text].map((character, i) => (breaks.has(i) ? `|${character}` : character)).join('')).toBe(marked);
  },
);
