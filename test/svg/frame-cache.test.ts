// A frame that keeps nodes from the one before must be the picture that a reading of its own gives.
import { expect, test } from 'vitest';
import { CarryOver } from '../../src/api/animation/carry-over.js';
import { treeToScene } from '../../src/api/svg-to-scene.js';
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { WarningLog } from '../../src/base/warnings.js';
import { load, render } from '../../src/index.js';
import { rewind } from '../../src/motion/animate.js';
import { isSameScene } from '../../src/scene/same.js';
import { readXml } from '../../src/xml/read.js';
import { svg } from '../support/draw.js';

const box = (attributes = '', content = '') => `<rect width="20" height="20" ${attributes}>${content}</rect>`;
const smil = (name, values) => `<animate attributeName="${name}" values="${values}" dur="1s" begin=".2s"/>`;
const css = (selector, to, more = '') =>
  `<style>${selector}{animation:k 1s .2s linear}@keyframes k{to{${to}}}${more}</style>`;
const STOPS = `<stop stop-color="red">${smil('stop-color', 'red;lime')}</stop><stop offset="1"/>`;
const twice = (attributes) => `<g>${box(attributes)}</g><g>${box(`x="20" ${attributes}`)}</g>`;
const MOVING_IMAGE = encodeURIComponent(svg(box('', smil('x', '0;20')), 40));

const CASES = {
  'a transform above still shapes': `${css('g', 'transform:translate(20px)')}<g><g>${box()}</g></g>`,
  'an inherited colour': `<g>${smil('fill', 'red;blue')}<g>${box()}</g></g>`,
  'an inherited variable': `${css('#a', '--c:red')}<g id="a"><g>${box('fill="var(--c, blue)"')}</g></g>`,
  'the root’s font size': `${css('svg', 'font-size:30px')}<g font-size="5">${box('x="1rem"')}</g>`,
  'opacity that a child inherits': `${css('#a', 'opacity:.2')}<g id="a">${box('opacity="inherit"')}</g>`,
  'the same by a rule': `${css('#a', 'opacity:.2', 'rect{opacity:inherit}')}<g id="a">${box()}</g>`,
  'a viewport': `<svg>${smil('width', '40;20')}<g>${box('x="25%"')}</g></svg>`,
  'display that comes and goes': `<g>${smil('display', 'none;inline;none;inline')}<g>${box('', smil('x', '0;20'))}</g></g>`,
  'a stop, through a template': `<linearGradient id="a">${STOPS}</linearGradient><linearGradient id="b" href="#a"/>${twice('fill="url(#b)"')}`,
  'a gradient’s ancestor': `<defs>${smil('color', 'red;blue')}<linearGradient id="a"><stop stop-color="currentColor"/></linearGradient></defs>${twice('fill="url(#a)"')}`,
  'a shape behind two copies': `${css('rect', 'width:5px')}<defs>${box('id="a"')}<use id="b" href="#a"/><use id="c" href="#b"/></defs><use href="#c"/><use y="20" href="#c"/>`,
  'a selector that fits only the copy': `${css('rect:not(defs *)', 'width:5px')}<defs>${box('id="a"')}</defs><use href="#a"/><use y="20" href="#a"/>`,
  'a clip path': `<clipPath id="a">${box('', smil('width', '5;40'))}</clipPath>${twice('clip-path="url(#a)"')}`,
  'a transfer function': `<filter id="a"><feComponentTransfer><feFuncR type="linear">${smil('intercept', '0;1')}</feFuncR></feComponentTransfer></filter>${twice('filter="url(#a)"')}`,
  'the background of a filter': `<filter id="a"><feOffset in="BackgroundImage" dx="3"/></filter><g enable-background="new">${box('', smil('fill', 'red;blue'))}<g>${box('y="10" filter="url(#a)"')}</g></g>`,
  'a span of text': `<g><text y="20">a<tspan>b${smil('dx', '0;20')}</tspan></text></g>`,
  'a class': `<style>.b+g rect{fill:red}</style><g><set attributeName="class" to="b" begin=".5s"/></g><g>${box()}</g>`,
  motion: `<g><animateMotion path="M0 0L20 20" dur="1s"/>${box()}</g>`,
  'an animated image': `${box('y="20"', smil('x', '0;0'))}<g><image width="40" height="40" href="data:image/svg+xml,${MOVING_IMAGE}"/></g>`,
  'SVG in HTML': `${css('div', 'color:red')}<foreignObject width="40" height="40"><div xmlns="http://www.w3.org/1999/xhtml">${svg(box('fill="currentColor"'), 20)}</div></foreignObject>`,
  'a still stroke that does not scale': `<path d="M0 9h9" stroke="red" vector-effect="non-scaling-stroke" transform="scale(4)"/>${box('', smil('x', '0;20'))}`,
};

test.each(Object.entries(CASES))('%s', async (_, content) => {
  const markup = svg(content, 40);
  const fonts = { system: false };
  const pictures = new Set();
  for await (const { data, time } of (await load(markup, { fonts })).frames({ fps: 5, duration: 1.6 })) {
    const alone = await render(markup, { time, fonts });
    expect([time, data.join() === alone.data.join()]).toEqual([time, true]);
    pictures.add(data.join());
  }
  expect(pictures.size).toBeGreaterThan(1);
});

async function readAt(content, times, limits) {
  const warnings = new WarningLog();
  const tree = await readXml(svg(content), new Budget(), warnings);
  const kept = new CarryOver();
  const readings = [];
  for (const time of times) {
    rewind(tree);
    const budget = new Budget({ ...DEFAULT_LIMITS, ...limits });
    const scene = await treeToScene(tree, { budget, warnings, playback: { time }, carryOver: kept.next() });
    readings.push({ scene, work: budget.spent });
  }
  return readings;
}

const screens = (count) => `<g>${box('stroke="red"').repeat(count)}</g>`.repeat(10);

test('what does not change costs the same, however much of it there is', async () => {
  const workFor = async (count) => {
    const content = `${css('#a', 'transform:translate(9px)')}<g id="a">${screens(count)}</g>`;
    return (await readAt(content, [0.3, 0.5]))[1].work;
  };
  expect(await workFor(100)).toBe(await workFor(1));
});

test('kept nodes count towards the limit on elements', async () => {
  const content = `${screens(6)}<g display="none"><set attributeName="display" to="inline" begin="1s"/><use href="#a"/><use href="#a"/></g><g id="a">${screens(2)}</g>`;
  await readAt(content, [0, 0.5], { elements: 140 });
  await expect(readAt(content, [0, 1], { elements: 140 })).rejects.toThrow('elements');
});

test('scenes are the same until something moves', async () => {
  const content = `<svg width="50">${screens(1)}${box('', smil('x', '5;20'))}</svg>`;
  const [first, second, third] = (await readAt(content, [0, 0.1, 0.3])).map(({ scene }) => scene);
  expect([isSameScene(first, second), isSameScene(second, third)]).toEqual([true, false]);
});
