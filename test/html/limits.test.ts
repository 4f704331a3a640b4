import { expect, test } from 'vitest';
import { load } from '../../src/index.js';
import { label } from '../support/html.js';
import { root } from '../support/read-scene.js';
import { withFonts } from '../support/text.js';

const nest = (open, inside, close, depth) => open.repeat(depth) + inside + close.repeat(depth);
const read = (css, html, limits) =>
  load(root('width="100" height="100"', `<style>${css}</style>${label(html)}`), { ...withFonts(), limits });

// Each count fits the limit by itself, so only a charge for their product can refuse the last.
test.each([
  ['lines within spans', 'p{width:0}', (many, depth) => `<p>${nest('<b>', 'a '.repeat(many), '</b>', depth)}</p>`, 4e7],
  [
    'positioned boxes within clips',
    'div{overflow:hidden;height:1px}p{position:relative;height:9px;background:red}',
    (many, depth) => nest('<div>', '<p/>'.repeat(many), '</div>', depth),
    6.5e7,
  ],
  [
    'counters within counters',
    'div{counter-reset:c}p::before{content:counters(c,"",none) counters(c,"",none) counters(c,"",none)}',
    (many, depth) => nest('<div>', '<p/>'.repeat(many), '</div>', depth),
    1.3e8,
  ],
])('%s are charged as a product', async (_, css, html, work) => {
  const limits = { work };
  await read(css, html(300, 1), limits);
  await read(css, html(1, 45), limits);
  await expect(read(css, html(300, 45), limits)).rejects.toMatchObject({ code: 'limit-exceeded' });
});

test('elements do not count as text, and a refusal says what does', async () => {
  const table = `<table><tr>${'<td>a</td>'.repeat(50)}</tr></table>`;
  await read('', table, { glyphs: 100 });
  await expect(read('', table, { glyphs: 20 })).rejects.toThrow('at least 21 characters');
});
