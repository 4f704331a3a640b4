import { expect, test } from 'vitest';
import { entries, sceneOf } from '../../support/read-scene.js';

async function shapesOf(markerAttributes, pathAttributes) {
  const marker = `<marker id="m" ${markerAttributes}><circle r="1" fill="red"/></marker>`;
  return (await sceneOf(`${marker}<path stroke="blue" style="marker:url(#m)" ${pathAttributes}/>`)).shapes;
}

/** The x, y and angle of each marker. */
async function placesOn(d, orient = 'auto') {
  const markers = (await shapesOf(`orient="${orient}"`, `d="${d}"`)).slice(1);
  return markers.map(({ matrix }) => {
    const [a, b, , , x, y] = entries(matrix);
    return `${x},${y} ${(Math.round((Math.atan2(b, a) * 180) / Math.PI) + 360) % 360}°`;
  });
}

test.each([
  ['bisects a corner', 'M0 0H9V9', ['0,0 0°', '9,0 45°', '9,9 90°']],
  ['bisects across 180°', 'M9 0L0 9L-9 0', ['9,0 135°', '0,9 180°', '-9,0 225°']],
  ['joins the ends of a closed subpath', 'M0 0H9V9H0z', ['0,0 315°', '9,0 45°', '9,9 135°', '0,9 225°', '0,0 315°']],
  ['keeps subpaths apart', 'M0 0H9M0 5V9', ['0,0 0°', '9,0 0°', '0,5 90°', '0,9 90°']],
  ['looks past a control point on its end', 'M0 0C0 0 0 9 9 9', ['0,0 90°', '9,9 0°']],
  ['looks past a segment of no length', 'M0 0V0V9', ['0,0 90°', '0,0 90°', '0,9 90°']],
  ['sees an arc as one segment', 'M0 0A5 5 0 0 1 10 0', ['0,0 270°', '10,0 90°']],
])('orient="auto" %s', async (_, d, expected) => expect(await placesOn(d)).toEqual(expected));

test('a marker may be reversed at the start, or have a fixed angle', async () => {
  expect(await placesOn('M0 0V9', 'auto-start-reverse')).toEqual(['0,0 270°', '0,9 90°']);
  expect(await placesOn('M0 0V9', '.5turn')).toEqual(['0,0 180°', '0,9 180°']);
});

test.each([
  ['refX="1" refY="2"', [4, 0, 0, 4, 6, 12]],
  ['refX="1" markerUnits="userSpaceOnUse"', [1, 0, 0, 1, 9, 20]],
  ['viewBox="-3 -3 6 6" refX="right" refY="center"', [2, 0, 0, 2, 4, 20]],
])('<marker %s> puts its reference point on the vertex', async (attributes, expected) => {
  const shapes = await shapesOf(attributes, 'd="M10 20H50" stroke-width="4"');
  expect(entries(shapes[1].matrix)).toEqual(expected);
});

test.each([
  ['normal', 'fill+stroke marker marker'],
  ['markers stroke', 'marker marker stroke+fill'],
  ['stroke markers', 'stroke marker marker fill'],
])('paint-order: %s', async (order, expected) => {
  const layers = (await shapesOf('', `d="M0 0H9" paint-order="${order}"`)).map(
    ({ primitive, fill, stroke, strokeFirst }) => {
      const painted = [fill && 'fill', stroke && 'stroke'].filter(Boolean);
      return primitive.kind === 'ellipse' ? 'marker' : (strokeFirst ? painted.reverse() : painted).join('+');
    },
  );
  expect(layers.join(' ')).toBe(expected);
});

test('two markers that carry each other are cut once, where the circle is first entered, as in Chromium', async () => {
  const marker = (id, fill, other) =>
    `<marker id="${id}" overflow="visible"><circle r="1" fill="${fill}"/><path d="M0 0H9" fill="none" marker-end="url(#${other})"/></marker>`;
  const ends = ['a', 'b'].map((id) => `<path d="M0 0H9" fill="none" marker-end="url(#${id})"/>`).join('');
  const { fills } = await sceneOf(marker('a', 'red', 'b') + marker('b', 'blue', 'a') + ends);
  expect(fills.filter(Boolean)).toEqual(['#ff0000', '#0000ff', '#0000ff']);
});
