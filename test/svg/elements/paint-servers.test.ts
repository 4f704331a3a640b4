import { describe, expect, test } from 'vitest';
import { draw } from '../../support/draw.js';
import { entries, sceneOf } from '../../support/read-scene.js';

const STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>';
const RECT = 'x="10" y="20" width="40" height="30"';

async function paintOf(servers) {
  return (await sceneOf(`${servers}<rect ${RECT} fill="url(#a) lime"/>`)).shapes[0].fill?.paint;
}

describe('gradients', () => {
  test('run across the bounding box by default, with their transform inside it', async () => {
    const paint = await paintOf(`<linearGradient id="a" gradientTransform="translate(.5)">${STOPS}</linearGradient>`);
    expect(paint).toMatchObject({ kind: 'linear', x1: 0, y1: 0, x2: 1, y2: 0, spread: 'pad' });
    expect(entries(paint.transform)).toEqual([40, 0, 0, 30, 30, 20]);
  });

  test('take what they lack from their templates, and the focus follows the centre', async () => {
    const paint = await paintOf(`
      <radialGradient id="a" href="#b" cx="20%"/>
      <linearGradient id="b" href="#c" gradientUnits="userSpaceOnUse" cy="1">${STOPS}</linearGradient>
      <radialGradient id="c" cx="9" cy="7" r="8" spreadMethod="reflect"><stop/></radialGradient>`);
    expect(paint).toMatchObject({ kind: 'radial', cx: 20, fx: 20, cy: 7, fy: 7, r: 8, fr: 0, spread: 'reflect' });
    expect(paint.stops).toHaveLength(2);
  });

  test('have offsets that never fall, and stops that inherit from where they stand', async () => {
    const stops =
      '<stop offset="60%" stop-color="currentColor" stop-opacity=".5"/><stop offset=".2"/><stop offset="3"/>';
    const paint = await paintOf(`<g color="blue"><linearGradient id="a">${stops}</linearGradient></g>`);
    expect(paint.stops.map(({ offset }) => offset)).toEqual([0.6, 0.6, 1]);
    expect(paint.stops[0].color).toEqual({ r: 0, g: 0, b: 1, a: 0.5 });
  });

  test.each([
    ['no stops paint nothing', '<linearGradient id="a"/>', undefined],
    [
      'no length paints the last stop',
      `<linearGradient id="a" x2="0">${STOPS}</linearGradient>`,
      { r: 0, g: 0, b: 1, a: 1 },
    ],
    [
      'no radius paints the last stop',
      `<radialGradient id="a" r="0">${STOPS}</radialGradient>`,
      { r: 0, g: 0, b: 1, a: 1 },
    ],
    ['no paint server paints the fallback', '<g id="a"/>', { r: 0, g: 1, b: 0, a: 1 }],
  ])('%s', async (_, servers, color) => expect((await paintOf(servers))?.color).toEqual(color));

  test('in box units fall back on a shape whose box is flat', async () => {
    const { shapes } = await sceneOf(
      `<linearGradient id="a">${STOPS}</linearGradient><path d="M0 5H9" stroke="url(#a) lime"/>`,
    );
    expect(shapes[0].stroke.paint.color).toEqual({ r: 0, g: 1, b: 0, a: 1 });
  });

  test('whose templates form a circle still paint', async () => {
    const servers = `<linearGradient id="a" href="#b"/><linearGradient id="b" href="#a">${STOPS}</linearGradient>`;
    expect(await sceneOf(`${servers}<rect ${RECT} fill="url('#a')"/>`)).toMatchObject({
      fills: ['linear'],
      codes: ['circular-reference'],
    });
  });
});

describe('patterns', () => {
  test.each([
    ['patternUnits="userSpaceOnUse"', true],
    ['', false],
  ])('with %j are one paint for all shapes: %s', async (units, shared) => {
    const pattern = `<pattern id="a" width="1" height="1" ${units}><circle r="1"/></pattern>`;
    const { shapes } = await sceneOf(`${pattern}<g fill="url(#a)"><circle r="1"/><circle r="2"/></g>`);
    expect(shapes[0].fill.paint === shapes[1].fill.paint).toBe(shared);
  });

  test('have their tile in box units by default', async () => {
    const paint = await paintOf(
      '<pattern id="a" x=".25" width=".5" height="10%" patternTransform="scale(2)"><circle r="1"/></pattern>',
    );
    expect([paint.width, paint.height, ...entries(paint.transform)]).toEqual([20, 3, 2, 0, 0, 2, 40, 40]);
  });

  test.each([
    ['viewBox="0 0 2 2" patternContentUnits="objectBoundingBox"', 'width="1" height="1"'],
    ['patternContentUnits="objectBoundingBox"', 'width=".05" height=".05"'],
    ['', 'width="5" height="5"'],
  ])('with %j and a rect of %s cover a quarter', async (attributes, size) => {
    const pattern = `<pattern id="a" href="#b" ${attributes}/><pattern id="b" width=".1" height=".1"><rect ${size}/></pattern>`;
    expect((await draw(`${pattern}<rect width="100" height="100" fill="url(#a)"/>`)).area()).toBeCloseTo(2500, 0);
  });
});

describe('context paints', () => {
  const CONTENT = '<circle r="1" fill="context-stroke"/><circle r="1" transform="translate(8)" fill="context-fill"/>';

  test('are those of the use, and nothing without one', async () => {
    const { shapes, fills } = await sceneOf(
      `<g id="t">${CONTENT}</g><use href="#t" fill="red" stroke="blue"/><use href="#t" fill="lime"/>`,
    );
    expect(shapes[0].fill.paint.color.a).toBe(0);
    expect(fills.slice(2)).toEqual(['#0000ff', '#ff0000', undefined, '#00ff00']);
  });

  test('keep the box and space of the context element', async () => {
    const { shapes } = await sceneOf(
      `<defs><g id="t">${CONTENT}</g><linearGradient id="a">${STOPS}</linearGradient></defs><use href="#t" fill="url(#a)"/>`,
    );
    expect(entries(shapes[1].fill.paint.transform)).toEqual([10, 0, 0, 2, -9, -1]);
  });

  test('in a marker are those of the shape', async () => {
    const { fills } = await sceneOf(
      `<marker id="m">${CONTENT}</marker><path d="M0 0H9" fill="red" stroke="blue" marker-end="url(#m)"/>`,
    );
    expect(fills).toEqual(['#ff0000', '#0000ff', '#ff0000']);
  });
});
