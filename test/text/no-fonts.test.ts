import { expect, test, vi } from 'vitest';
import { Catalog } from '../../src/text/fonts/catalog.js';
import { draw } from '../support/draw.js';
import { makeFont } from '../support/font.js';
import { measure } from '../support/text.js';

// A machine on which no font is installed.
vi.mock('../../src/node/fonts/system.js', async (original) => ({
  ...(await original()),
  systemCatalog: () => new Catalog([]),
}));

test.each(['Hello', 'Γειά σου', 'Привет', 'שלום עולם'])(
  '%s is drawn with no system font and no font option',
  async (text) => {
    const image = await draw(`<text y="30" font-size="20">${text}</text>`);
    expect(image.warnings).toEqual([]);
    expect(image.area()).toBeGreaterThan(150);
  },
);

const edgesOf = async (family, text, attributes = '') => {
  const { all, s, warnings } = await measure(
    `<text font-size="1000" font-family="${family}" ${attributes}>${text}</text>`,
    {},
  );
  return { ink: s ?? all, warnings: warnings.map(({ message }) => message) };
};
/** How far some text moves a bar that follows it, in thousandths of an em. */
const advanceOf = async (family, text, attributes) => {
  const [alone, after] = await Promise.all(
    ['', text].map((each) => edgesOf(family, `${each}<tspan id="s">|</tspan>`, attributes)),
  );
  expect(after.warnings).toEqual([]);
  return Math.round((after.ink[0] - alone.ink[0]) / [...text].length);
};

// The widths of a small m in Adobe's metrics for Helvetica, Times and Courier.
test.each([
  ['', 833],
  ['Helvetica,sans-serif', 833],
  ['serif', 778],
  ['Times,serif', 778],
  ['Times-Roman', 778],
  ['monospace', 600],
  ['Courier,monospace', 600],
  ["'Courier New',sans-serif", 600],
  ['Menlo,Courier', 600],
])('the family "%s" has the right widths, without a warning', async (family, width) => {
  const attribute = family === '' ? 'style="font-family:initial"' : '';
  expect(await advanceOf(family || 'x', 'm', attribute)).toBe(width);
});

test.each(['', 'font-weight="bold"'])('box drawing, arrows and check marks keep to the columns %s', async (weight) => {
  for (const character of '─│┼╭╯━┃═█▁░→⇒➜❯✓✔✗✘●⚠') expect(await advanceOf('monospace', character, weight)).toBe(600);
});

test('a straight line meets a rounded corner', async () => {
  const [line, corner] = await Promise.all(['─', '╭'].map((character) => edgesOf('monospace', character)));
  expect(corner.ink[1]).toBeCloseTo(line.ink[1], 0);
});

test.each([
  ['Futura', 'Arimo'],
  ['cursive', 'Arimo'],
  ['Georgia', 'Tinos'],
  ['DejaVu Sans Mono', 'Cousine'],
])('%s is missing, and %s is used', async (family, used) => {
  expect((await edgesOf(family, 'a')).warnings).toEqual([
    `no font was found for the family "${family}", so "${used}" is used`,
  ]);
});

test('a font of the same kind that is there goes before the bundled one', async () => {
  const fonts = { data: [makeFont({ family: 'DejaVu Serif', top: 300 })] };
  expect((await measure('<text font-family="Times,serif">a</text>', { fonts })).all).toEqual([0, -3, 10, 2]);
});
