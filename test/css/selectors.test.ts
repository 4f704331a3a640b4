import { expect, test } from 'vitest';
import { sceneOf } from '../support/read-scene.js';

const SIZE = 'r="1" width="1" height="1"';
const TREE = `
  <g class="x y" xml:lang="en-GB">
    <rect id="a" ${SIZE} k="one two"/><circle id="b" ${SIZE} k="en-US"/><rect id="c" ${SIZE} class="y"/>
    <g><rect id="d" ${SIZE} xlink:title="T"/></g>
  </g>
  <circle id="e" ${SIZE} class="1:2"/>`;

test.each([
  ['*', 'abcde'],
  ['rect', 'acd'],
  ['RECT', ''],
  ['#b, .y.y', 'bc'],
  ['.\\31\\:2', 'e'],
  ['[k]', 'ab'],
  ['[k="one two"]', 'a'],
  ['[k~=two]', 'a'],
  ['[k|=en]', 'b'],
  ['[k^=o], [k$=US]', 'ab'],
  ['[k*="e t"]', 'a'],
  ['[k^=""]', ''],
  ['[k="EN-us" i]', 'b'],
  ['[*|title]', 'd'],
  ['.x rect', 'acd'],
  ['.x > rect', 'ac'],
  [':root > *:not(g)', 'e'],
  ['rect + circle', 'b'],
  ['#a ~ rect', 'c'],
  ['#a ~ g rect', 'd'],
  ['svg > g rect:first-child', 'ad'],
  [':is(rect, circle):last-child', 'de'],
  ['rect:only-child', 'd'],
  ['circle:only-of-type', 'be'],
  ['rect:nth-child(odd)', 'acd'],
  ['.x > :not(g):nth-child(-n + 2)', 'ab'],
  ['rect:nth-last-child(2)', 'c'],
  ['rect:nth-of-type(2n)', 'c'],
  ['rect:last-of-type', 'cd'],
  [':nth-child(2 of [k])', 'b'],
  ['rect:not(.x > *, #a)', 'd'],
  [':has(+ circle[k])', 'a'],
  ['g:has(g rect) > circle', 'b'],
  ['circle:lang(en)', 'b'],
  ['rect:hover, rect::before, #e:empty', 'e'],
])('%s selects %j', async (selector, ids) => {
  const { shapes } = await sceneOf(`<style>*{stroke:none} ${selector}{stroke:red}</style>${TREE}`);
  expect(shapes.map(({ id, stroke }) => (stroke ? id : '')).join('')).toBe(ids);
});

test('selectors see nothing outside the copy that a use makes', async () => {
  const css = '<style>.outer circle{fill:red} .inner circle{stroke:red}</style>';
  const { fills, shapes } = await sceneOf(
    `${css}<g class="outer"><g id="t" class="inner"><circle r="1"/></g><use href="#t"/></g>`,
  );
  expect(fills).toEqual(['#ff0000', '#000000']);
  expect(shapes.every(({ stroke }) => stroke)).toBe(true);
});

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

test.each([
  ['classes', (i) => `.c${i}{fill:red}`, (i) => `<circle class="c${i}" r="1"/>`],
  ['attribute values', (i) => `circle[k="${i}"]{fill:red}`, (i) => `<circle k="${i}" r="1"/>`],
  ['ancestors', (i) => `svg .c${i} circle{fill:red}`, (i) => `<g class="c${i}"><circle r="1"/></g>`],
  ['siblings', (i) => (i ? '' : ':not(circle) ~ circle{fill:red}'), () => '<circle r="1"/>'],
])('ten times the rules and elements are ten times the work: %s', async (_, rule, element) => {
  const [small, large] = await Promise.all(
    [100, 1000].map((n) => sceneOf(`<style>${repeat(n, rule)}</style>${repeat(n, element)}`)),
  );
  expect(new Set(large.fills)).toEqual(new Set(['#ff0000']));
  expect(large.work / small.work).toBeLessThan(12);
});

test.each([
  `:not(*) ${'g '.repeat(40)}circle{fill:red}`,
  `:not(*) g{${'&amp; g, &amp; > g{'.repeat(14)}circle{fill:red}`,
])('a selector that could backtrack without end does not: %#', async (css) => {
  const { fills, codes } = await sceneOf(
    `<style>${css}</style>${'<g>'.repeat(200)}<circle r="1"/>${'</g>'.repeat(200)}`,
    { limits: { work: 5e7 } },
  );
  expect([fills, codes]).toEqual([['#000000'], []]);
});
