import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspect } from '../../src/index.js';
import { draw } from '../support/draw.js';
import { CASES, TIMES } from './cases.mjs';

const table = readFileSync(new URL('../../fixtures/motion.tsv', import.meta.url), 'utf8');
const rows = table.trim().split('\n');
const measured = new Map(rows.map((row) => row.split('\t')).map(([name, ...moments]) => [name, moments]));

/** Chromium solves an easing curve and measures a path only roughly, and a pixel is stored premultiplied. */
const [PLACE_TOLERANCE, COLOUR_TOLERANCE] = [0.3, 2.5];

test.each(CASES)('%s', async (name, markup) => {
  for (const [i, time] of TIMES.entries()) {
    const { ids, warnings } = await inspect(markup, { time });
    const { x, y, width, height } = ids.find(({ id }) => id === 't').bounds;
    const colour = (await draw(markup, { time })).at(Math.floor(x + width / 2), Math.floor(y + height / 2));
    const expected = measured.get(name)[i].split(' ').map(Number);
    const isClose = (value, k) => Math.abs(value - expected[k]) <= (k < 4 ? PLACE_TOLERANCE : COLOUR_TOLERANCE);
    const actual = [x, y, width, height, ...colour].map((value, k) => (isClose(value, k) ? expected[k] : value));
    expect({ time, actual, warnings }).toEqual({ time, actual: expected, warnings: [] });
  }
});
