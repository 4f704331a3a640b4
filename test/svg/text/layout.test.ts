import { describe, expect, test } from 'vitest';
import { join, makeFont, u16, u32 } from '../../support/font.js';
import { measure, withFonts } from '../../support/text.js';

const span = (text, attributes = '') => `<tspan id="s" ${attributes}>${text}</tspan>`;
const text = (content, attributes = '') => `<text x="20" y="50" ${attributes}>${content}</text>`;
const each = (cases) =>
  test.each(cases)('%s', async (_, content, expected) => {
    const { s, all, warnings } = await measure(content);
    expect(s ?? all).toEqual(expected);
    expect(warnings).toEqual([]);
  });

describe('positions', () => {
  each([
    ['text starts at x, on the baseline y', text('abc'), [20, 42, 50, 52]],
    [
      'a list places each character, and the rest follow',
      `<text x="0 30" y="20 40">a${span('bc')}</text>`,
      [30, 32, 50, 42],
    ],
    ['shifts add up and last', text(`ab${span('c')}`, 'dx="1 2" dy="3 4"'), [43, 49, 53, 59]],
    [
      'an inner list replaces an outer one',
      `<text x="0 20 40" y="50">a${span('b', 'x="70"')}c</text>`,
      [70, 42, 80, 52],
    ],
    ['lengths take units and percentages', '<text x="2em" y="50%">a</text>', [20, 42, 30, 52]],
    ['the last angle holds', text(`a${span('b')}`, 'rotate="90"'), [28, 50, 38, 60]],
    ['hidden characters take room', text(`<tspan visibility="hidden">a</tspan>${span('b')}`), [30, 42, 40, 52]],
    [
      'undisplayed ones take no room and no position',
      text(`a<tspan display="none">b</tspan>${span('c')}`, 'dx="0 5 9"'),
      [35, 42, 45, 52],
    ],
    [
      'tref copies text',
      `<defs><text id="t">a<tspan>b</tspan></text></defs>${text('<tref href="#t"/>')}`,
      [20, 42, 40, 52],
    ],
  ]);
});

describe('anchors and direction', () => {
  each([
    ['middle', text('ab', 'text-anchor="middle"'), [10, 42, 30, 52]],
    ['end', text('ab', 'text-anchor="end"'), [0, 42, 20, 52]],
    ['each chunk has its own', text(`a${span('bc', 'x="80" text-anchor="end"')}`), [60, 42, 80, 52]],
    ['right to left starts on the right', text('אב', 'direction="rtl"'), [0, 42, 20, 52]],
    ['and ends on the left', text('אב', 'direction="rtl" text-anchor="end"'), [20, 42, 40, 52]],
    ['Hebrew is reordered inside Latin', text(`a${span('א')}בגb`), [50, 42, 60, 52]],
    [
      'Latin keeps its order inside Hebrew',
      `<text x="90" y="50" direction="rtl">א${span('a')}bב</text>`,
      [60, 42, 70, 52],
    ],
    [
      'an override reverses Latin',
      text(`d<tspan direction="rtl" unicode-bidi="bidi-override">${span('a')}bc</tspan>`),
      [50, 42, 60, 52],
    ],
    ['dy moves a whole right-to-left word', text('אבג', 'dy="5"'), [20, 47, 50, 57]],
  ]);
});

describe('baselines', () => {
  const drops = {
    central: 3,
    middle: 2.5,
    hanging: 6.4,
    mathematical: 4,
    'text-before-edge': 8,
    'text-after-edge': -2,
  };
  each(
    Object.entries(drops).map(([name, drop]) => [
      name,
      text('a', `dominant-baseline="${name}"`),
      [20, 42 + drop, 30, 52 + drop],
    ]),
  );
  each([
    [
      'alignment-baseline beats dominant-baseline',
      text(span('a', 'alignment-baseline="alphabetic"'), 'dominant-baseline="central"'),
      [20, 42, 30, 52],
    ],
    ['super is as the font says', text(span('a', 'baseline-shift="super"')), [20, 38, 30, 48]],
    [
      'nested shifts add up',
      text(`<tspan baseline-shift="sub">${span('a', 'baseline-shift="50%"')}</tspan>`),
      [20, 39, 30, 49],
    ],
    ['a shift ends with its span', text(`<tspan baseline-shift="5">a</tspan>${span('b')}`), [30, 42, 40, 52]],
  ]);
});

describe('spacing and length', () => {
  each([
    ['letter spacing goes between letters only', text('ab', 'letter-spacing="4" text-anchor="end"'), [-4, 42, 20, 52]],
    ['word spacing', text(`a ${span('b')}`, 'word-spacing="7"'), [47, 42, 57, 52]],
    ['textLength spreads', text(`a${span('b')}c`, 'textLength="60"'), [45, 42, 55, 52]],
    ['or stretches', text(`a${span('b')}c`, 'textLength="60" lengthAdjust="spacingAndGlyphs"'), [40, 42, 60, 52]],
    ['before the anchor applies', text('ab', 'textLength="40" text-anchor="middle"'), [0, 42, 40, 52]],
    ['and keeps an inner length', text(`a${span('bc', 'textLength="30"')}`, 'textLength="70"'), [60, 42, 90, 52]],
  ]);
});

describe('white space', () => {
  each([
    [
      'collapses, also across spans, and is trimmed',
      text(`\n a \n<tspan> </tspan>\t${span(' b')} `, 'text-anchor="end"'),
      [10, 42, 20, 52],
    ],
    ['is kept by xml:space', `<g xml:space="preserve">${text(`  a\n${span('b')}`)}</g>`, [60, 42, 70, 52]],
    ['is kept by white-space', text(`  ${span('b')}`, 'style="white-space:pre"'), [40, 42, 50, 52]],
  ]);
});

describe('vertical text', () => {
  each([
    ['runs down, centred on x', text('ab', 'writing-mode="vertical-rl"'), [15, 50, 25, 70]],
    ['has upright Han characters', text(`a${span('日')}`, 'writing-mode="tb"'), [15, 60, 25, 70]],
    [
      'takes dx across and dy along',
      text('a', 'writing-mode="tb" dx="3" dy="4" text-anchor="middle"'),
      [18, 49, 28, 59],
    ],
    [
      'writes a horizontal span across, from the top of its room in the column',
      text(`a${span('bcd', 'writing-mode="lr-tb"')}`, 'writing-mode="tb"'),
      [15, 60, 45, 70],
    ],
    ['is not made by a span', text(span('ab', 'writing-mode="tb"')), [20, 42, 40, 52]],
  ]);

  const vhea = (advances) => join(Buffer.alloc(34), u16(advances));
  test.each([
    ['the height of a line', { hhea: join(u32(0x10000), u16(1100, -400), Buffer.alloc(26), u16(1)) }, [68, 78]],
    ['vmtx', { vhea: vhea(2), vmtx: u16(1000, 0, 2000, 0, 300) }, [73, 83]],
    ['vmtx and VORG', { vhea: vhea(1), vmtx: u16(2000, 0, 0, 0), VORG: u16(1, 0, 800, 1, 2, 1300) }, [75, 85]],
  ])('places upright glyphs by %s', async (_, tables, expected) => {
    const upright = 'font-family="V" style="writing-mode:tb;text-orientation:upright"';
    const { s } = await measure(text(`a${span('b')}`, upright), withFonts(makeFont({ family: 'V', tables })));
    expect([s[1], s[3]]).toEqual(expected);
  });
});

describe('text on a path', () => {
  const on = (content, attributes = '', after = '') =>
    `<defs><path id="p" d="M10 20H50V80" pathLength="50"/></defs><text><textPath href="#p" ${attributes}>${content}</textPath>${after}</text>`;
  each([
    ['follows it round a corner', on(`abcd${span('e')}`), [48, 20, 58, 30]],
    ['startOffset is scaled by pathLength', on('a', 'startOffset="5"'), [20, 12, 30, 22]],
    ['a percentage and an anchor centre it', on('ab', 'startOffset="20%" text-anchor="middle"'), [20, 12, 40, 22]],
    ['dy moves it off the path', on(span('a', 'dy="-4"')), [10, 8, 20, 18]],
    ['what is off the end is hidden', on('abc', 'startOffset="90%"'), [48, 70, 58, 80]],
    ['the right side runs backwards', on('a', 'side="right"'), [42, 70, 52, 80]],
    ['later text goes on at its end', on('a', '', span('b')), [50, 72, 60, 82]],
    // A quarter of the circle is 10π, and there the tangent points left.
    [
      'it follows an arc',
      `<defs><circle id="c" cx="50" cy="50" r="20"/></defs><text><textPath href="#c" startOffset="${10 * Math.PI - 5}">a</textPath></text>`,
      [45, 68, 55, 78],
    ],
  ]);

  test('without a path it is not drawn, with a warning', async () => {
    const { all, warnings } = await measure('<text><textPath href="#none">a</textPath></text>');
    expect(all).toBeNull();
    expect(warnings).toMatchObject([{ code: 'broken-reference' }]);
  });
});

test.each([
  ['0', [10, 12, 20, 22]],
  ['10%', [20, 12, 30, 22]],
  ['1', undefined],
  ['-1', undefined],
])('on a path whose pathLength is 0, startOffset="%s"', async (offset, expected) => {
  const path = '<defs><path id="p" d="M10 20h100" pathLength="0"/></defs>';
  const { all } = await measure(`${path}<text><textPath href="#p" startOffset="${offset}">a</textPath></text>`);
  expect(all ?? undefined).toEqual(expected);
});
