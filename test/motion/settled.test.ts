import { expect, test } from 'vitest';
import { inspect, render } from '../../src/index.js';
import { draw, svg } from '../support/draw.js';

const rect = (content, id = 't') => `<rect id="${id}" width="10" height="10">${content}</rect>`;
const move = (attributes) => `<animate attributeName="x" from="0" to="80" ${attributes}/>`;
const FADE_IN = '<style>rect{opacity:0;animation:in 1s .5s forwards} @keyframes in{to{opacity:1}}</style>';
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

async function summary(content, options) {
  const info = await inspect(svg(content), options);
  return [info.ids.find(({ id }) => id === 't').bounds.x, info.duration, info.loops, ...codesOf(info)];
}

test('what fades in is drawn as it ends, and as before with a time of none', async () => {
  const alphaAt = async (options) => (await draw(FADE_IN + rect(''), options)).at(5, 5)[3];
  expect([await alphaAt({ strict: true }), await alphaAt({ time: 'none' })]).toEqual([255, 0]);
});

test.each([
  ['a frozen end', rect(move('dur="2s" begin="1s" repeatCount="2" fill="freeze"')), [80, 5, false]],
  ['an end that is removed', rect(move('dur="2s"')), [0, 2, false]],
  ['a loop', rect(move('dur="2s" repeatCount="indefinite"')), [0, 2, true, 'still-moving']],
  [
    'a loop, at the end of what comes after it in the document',
    rect(move('dur="4s" repeatCount="indefinite"')) + FADE_IN,
    [30, 4, true, 'still-moving'],
  ],
  ['a chain that restarts itself', rect(move('id="a" dur="2s" begin="0s;a.end+1s"')), [0, 3, true, 'still-moving']],
  [
    'two loops, which come round together',
    rect(move('dur="2s" repeatCount="indefinite"')) + rect(move('dur="3s" repeatCount="indefinite"'), 'u'),
    [0, 6, true, 'still-moving'],
  ],
  ['an animation that waits for a click', rect(move('dur="2s" begin="click" fill="freeze"')), [0, 0, false]],
])('the settled place, duration and warnings of %s', async (_, content, expected) => {
  expect(await summary(content)).toEqual(expected);
});

test('a chosen moment gives no warning, however far into an endless chain it lies', async () => {
  const chain = rect(move('id="a" dur="2s" begin="0s;a.end+1s"'));
  expect(await summary(chain, { time: 3e8 + 0.5 })).toEqual([20, 3, true]);
});

test('an SVG in an image moves with the document that shows it', async () => {
  const image = `<image href="data:image/svg+xml,${encodeURIComponent(svg(rect(move('dur="2s" fill="freeze"'))))}"/>`;
  const [settled, early] = [await draw(image), await draw(image, { time: 1 })];
  expect([settled.at(85, 5)[3], early.at(85, 5)[3], early.at(45, 5)[3]]).toEqual([255, 0, 255]);
});

test('keyframes move the boxes of an HTML label', async () => {
  const label = `<style>div{height:10px;width:10px;background:#000;animation:k 2s linear} @keyframes k{to{width:50px;margin:20px}}</style>
    <foreignObject width="100" height="100"><div xmlns="http://www.w3.org/1999/xhtml"/></foreignObject>`;
  const image = await draw(label, { time: 1 });
  expect(image.worstError((x, y) => Number(x >= 10 && x < 40 && y >= 10 && y < 20))).toBe(0);
});

test.each([
  ['begin="a.begin"', 'begin="b.begin"'],
  ['begin="0s;a.end-2s"', 'begin="0s;b.end-2s"'],
  ['begin="0s;a.begin-1s" end="a.end-1s"', 'begin="b.end" end="b.begin"'],
  ['begin="0s;a.begin+0.000001s"', 'begin="0s;b.begin+0.000001s"'],
])('circular timing ends: %s with %s', async (first, second) => {
  const content = rect(move(`id="b" dur="1s" ${first}`) + move(`id="a" dur="1s" ${second}`));
  const outcome = await render(svg(content), { time: 1e6 }).catch((error) => error);
  expect(outcome.width ?? outcome.code).toBeOneOf([100, 'limit-exceeded']);
});

test.each([
  [move('dur="2s" values="1;2" keyTimes="0;.5;1"'), 'invalid-value'],
  [move('dur="soon"'), 'invalid-value'],
  ['<animate attributeName="transform" to="scale(2)" dur="1s"/>', 'invalid-value'],
  ['<animateMotion dur="1s"><mpath href="#gone"/></animateMotion>', 'broken-reference'],
])('%s gives a warning', async (content, code) => {
  expect(codesOf(await inspect(svg(rect(content)), { time: 0 }))).toEqual([code]);
});
