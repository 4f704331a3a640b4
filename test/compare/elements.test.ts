import { describe, expect, test } from 'vitest';
import { compare, render } from '../../src/index.js';
import { markup, pixelAt, workspace } from '../support/workspace.js';

/** Each argument is a line, and the first is line 2. */
const chart = (...lines) => markup(`\n${lines.join('\n')}\n`, 'width="200" height="100"');
const fonts = { system: false };
const againstImage = async (actual, expected, options) =>
  compare(actual, {
    fonts,
    reference: await render(expected, { fonts, ...options?.drawing }),
    ...options?.drawing,
    ...options?.verdict,
  });
const labelsOf = ({ patches }) => patches.map(({ elements }) => elements.map(({ label }) => label));

const PAPER = '<rect id="paper" width="200" height="100" fill="#fff"/>';
const legend = (fill) =>
  `<g id="legend"><rect x="150" y="10" width="10" height="10" fill="${fill}"/>\n<circle cx="180" cy="15" r="5"/></g>`;
const dot = (fill) => `<circle id="dot" cx="20" cy="80" r="3" fill="${fill}"/>`;

describe('a failure names', () => {
  test('the elements in each patch, the smallest first', async () => {
    const result = await againstImage(
      chart(PAPER, legend('red'), dot('red')),
      chart(PAPER, legend('blue'), dot('blue')),
    );
    expect(labelsOf(result)).toEqual([
      ['<rect> (line 3)', '#legend (line 3)', '#paper (line 2)'],
      ['#dot (line 5)', '#paper (line 2)'],
    ]);
    expect(result.patches[0]).toMatchObject({ x: 150, y: 10, width: 10, height: 10, differingPixels: 100 });
    expect(result.patches[1].elements[0]).toEqual({
      tag: 'circle',
      id: 'dot',
      line: 5,
      column: 1,
      label: '#dot (line 5)',
    });
    expect(result.message).toContain(
      'of 255. At 150, 10: <rect> (line 3), #legend (line 3), #paper (line 2). At 17, 77: #dot',
    );
  });

  test('no element of which only the box is there', async () => {
    const around = [
      '<path id="slant" d="M0 0L200 100" stroke="#000"/>',
      '<rect id="frame" x="1" y="1" width="198" height="98" fill="none" stroke="#000"/>',
      '<rect id="cut" width="200" height="100" clip-path="circle(9px)"/>',
    ];
    expect(labelsOf(await againstImage(chart(...around, dot('red')), chart(...around, dot('blue'))))).toEqual([
      ['#dot (line 5)'],
    ]);
  });

  test('a bar that has shrunk, and a bar under many marks', async () => {
    const bar = (width, fill) => `<rect id="bar" width="${width}" height="40" fill="${fill}"/>`;
    expect(labelsOf(await againstImage(chart(bar(90, 'red')), chart(bar(120, 'red'))))).toEqual([['#bar (line 2)']]);
    const marks = Array.from({ length: 40 }, (_, i) => `<circle cx="${4 + 4 * i}" cy="20" r="1.5"/>`);
    const [labels] = labelsOf(await againstImage(chart(bar(190, 'red'), ...marks), chart(bar(190, 'blue'), ...marks)));
    expect([labels.length, labels.at(-1)]).toEqual([5, '#bar (line 2)']);
  });

  test('what only an SVG reference has', async () => {
    const result = await compare(chart(PAPER), { reference: chart(PAPER, dot('red')) });
    expect(labelsOf(result)).toEqual([['#dot (line 3 of the reference)', '#paper (line 2)']]);
    expect(result.patches[0].elements[0].inReference).toBe(true);
  });

  test('the shape that casts a shadow, a copy and its original, and a span of text', async () => {
    const shadow = (color) => chart(`<g filter="drop-shadow(100px 0 0 ${color})">${dot('#000')}</g>`);
    expect(labelsOf(await againstImage(shadow('red'), shadow('blue')))).toEqual([['#dot (line 2)']]);
    const copy = (fill) =>
      chart(`<defs>${dot('inherit')}</defs>`, '<use href="#dot"/>', `<use href="#dot" x="50" fill="${fill}"/>`);
    expect(labelsOf(await againstImage(copy('red'), copy('blue')))).toEqual([['#dot (line 2)', '<use> (line 4)']]);
    const span = (n) => chart('<text y="50">A rather long total:', `<tspan id="sum">${n}</tspan></text>`);
    expect(labelsOf(await againstImage(span(17), span(42)))).toEqual([['#sum (line 3)', '<text> (line 2)']]);
  });

  test.each([
    { zoom: 3 },
    { width: 300, height: 300, padding: 20, background: 'white' },
    { region: { x: 10, y: 60, width: 50, height: 40 } },
    { trim: true, width: 500 },
    { id: 'dot', zoom: 4 },
    { id: 'dot', keepPage: true },
    { rotate: 90 },
  ])('the same element under %j', async (drawing) => {
    const result = await againstImage(chart(legend('red'), dot('red')), chart(legend('red'), dot('blue')), { drawing });
    expect(labelsOf(result)).toEqual([['#dot (line 4)']]);
  });

  test('the column in a file of one line, and nothing in an image', async () => {
    const line = (fill) => markup(`<rect width="9" height="9" fill="${fill}"/>`);
    expect(labelsOf(await againstImage(line('red'), line('blue')))).toEqual([
      [`<rect> (line 1, column ${line('red').indexOf('<rect') + 1})`],
    ]);
    expect(labelsOf(await againstImage(await render(line('red')), line('blue')))).toEqual([[]]);
  });
});

describe('ignore', () => {
  const dated = (date, fill = 'red') =>
    chart(PAPER, dot(fill), `<text x="5" y="30">Sales <tspan class="date">${date}</tspan></text>`);
  const passes = async (...pair) => (await againstImage(...pair)).pass;

  test('leaves out a rectangle, and no pixel beside it', async () => {
    const [red, blue] = [chart(legend('red')), chart(legend('blue'))];
    const result = await againstImage(red, blue, { verdict: { ignore: { x: 150, y: 10, width: 9, height: 500 } } });
    expect([result.differingPixels, pixelAt(result.diff, 150, 10)]).toEqual([10, [200, 222, 255, 255]]);
    const ignore = [
      { x: 150, y: 10, width: 9, height: 10 },
      { x: 159, y: 0, width: 999, height: 20 },
    ];
    expect(await againstImage(red, blue, { verdict: { ignore } })).toMatchObject({ pass: true, maxDelta: 0 });
  });

  test('leaves out an element where an image shows it, but not its neighbours', async () => {
    const verdict = { ignore: '.date' };
    expect(await passes(dated('11 Jun 2031'), dated('28 Aug 2024'))).toBe(false);
    expect(await passes(dated('2031-11-01'), dated('2024-08-28'), { verdict })).toBe(true);
    expect(await passes(dated('2031-11-01', 'blue'), dated('2024-08-28'), { verdict })).toBe(false);
    expect(await passes(dated('1').replace('Sales', 'Gales'), dated('2'), { verdict })).toBe(false);
  });

  test('holds for an element of any size, in an SVG reference and in a baseline that was written with it', async () => {
    const [options, reference] = [{ fonts, ignore: ['text > .date, #none'] }, workspace().path('base.png')];
    const [long, short] = [dated('30 September'), dated('1 May')];
    await compare(long, { ...options, reference, update: true });
    for (const each of [long, reference]) {
      expect((await compare(short, { ...options, reference: each })).pass).toBe(true);
      expect((await compare(dated('1 May', 'blue'), { ...options, reference: each })).pass).toBe(false);
    }
  });

  test('takes a group with all that is in it, also against a renderer and from an SVG reference', async () => {
    const [red, blue] = [chart(legend('red')), chart(legend('blue').replace('<rect', '<rect visibility="visible"'))];
    expect((await compare(red, { reference: blue, ignore: '#legend' })).maxDelta).toBe(0);
    expect((await compare(await render(red), { reference: blue, ignore: '#legend' })).maxDelta).toBe(0);
    expect((await compare(red, { ignore: '#legend' })).maxDelta).toBe(0);
  });

  test.each(['', 'a {', 'a {} b', 'a >', '[id="a', ':is(a', 'a /*', 'text::before'])('refuses %j', async (ignore) => {
    await expect(compare(chart(), { reference: chart(), ignore })).rejects.toMatchObject({ code: 'invalid-option' });
  });

  test('refuses a selector between two images', async () => {
    const image = await render(chart());
    await expect(compare(image, { reference: image, ignore: '#a' })).rejects.toThrow('give a rectangle');
  });
});

describe('characters that no font has', () => {
  const label = (text, y = 30) => `<text x="5" y="${y}">${text}</text>`;
  const html = (text) =>
    `<foreignObject width="200" height="99"><p xmlns="http://www.w3.org/1999/xhtml">${text}</p></foreignObject>`;
  const pattern = (text) =>
    `<pattern id="p" width="1" height="1">${label(text)}</pattern><rect width="99" height="99" fill="url(#p)"/>`;
  const image = (text) =>
    `<image width="200" height="100" href="data:image/svg+xml,${encodeURIComponent(chart(label(text)))}"/>`;
  const between = (one, other, options) => compare(chart(one), { fonts, reference: chart(other), ...options });

  test.each([
    ['other ones', label('Build ✅'), label('Build ❌')],
    ['another order', label('日本'), label('本日')],
    ['the last of many', label('一二三四五六七八九十'), label('一二三四五六七八九百')],
    ['labels that changed places', label('東') + label('西', 70), label('東', 70) + label('西')],
    ['HTML', html('東京'), html('京都')],
    ['a pattern', pattern('東'), pattern('西')],
    ['an image', image('東'), image('西')],
  ])('are a difference between two documents: %s', async (_, one, other) => {
    expect(await between(one, other)).toMatchObject({ pass: false, reason: 'glyphs', differingPixels: 0 });
    expect((await between(one, one)).pass).toBe(true);
  });

  test('are named with their element', async () => {
    expect((await between(label('Build ✅'), label('Build ❌'))).message).toMatch(
      /^the characters that no font has differ: "✅", where the reference has "❌"\. At \d+, \d+: <text> \(line 2\)$/,
    );
  });

  test('are no difference in another order of elements, or where they are ignored', async () => {
    expect((await between(label('東') + label('西', 70), label('西', 70) + label('東'))).pass).toBe(true);
    for (const ignore of ['text', { x: 0, y: 0, width: 99, height: 50 }]) {
      expect(await between(label('東'), label('西'), { ignore })).toMatchObject({ pass: true, message: 'identical' });
    }
  });

  test('are in the verdict against an image, unless they are allowed', async () => {
    const pair = [chart(label('Build ✅')), chart(label('Build ❌'))];
    expect(await againstImage(...pair)).toMatchObject({
      pass: true,
      missingGlyphs: ['✅'],
      message: 'identical; no font has "✅", so boxes stand for that text',
    });
    const verdict = { strict: true, allow: ['missing-glyph'] };
    expect((await againstImage(...pair, { verdict })).message).toBe('identical');
  });
});
