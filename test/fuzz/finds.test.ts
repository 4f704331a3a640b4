// What the fuzzer has found, cut down. Each once ended in a trap, a crash or a hang.
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { draw } from '../support/draw.js';
import { MODES } from '../support/probe.js';

const FINDS = {
  'a pattern 1e200 from its first tile': `<ellipse ry="6.76" fill="url(#a)"/>
    <pattern id="a" width="12.13" height="4294967296" patternTransform="matrix(.25,5,.1,.25,1e200,.5)"><path/></pattern>`,
  'a blur whose deviation overflows': `<path d="M0-11c45,18,0,11,16,16777217l1.7e308 .5" filter="url(#a)"/>
    <filter id="a" primitiveUnits="objectBoundingBox"><feGaussianBlur stdDeviation="2 1" edgeMode="wrap"/></filter>`,
  'a thin line with both ends far away': '<path stroke="teal" d="M-1e39,14L9007199254740993,1"/>',
  'a thin outline out to the largest float':
    '<polygon points="29,26.28,16.29,256,-1e39,-1.7e308,1e154,27,1e38,25.5,11.82,7,29,41" stroke="red"/>',
};

describe.each(MODES)('%s', (antialias) => {
  test.each(Object.entries(FINDS))('%s does not stop what follows from being drawn', async (_, content) => {
    const { at } = await draw(`${content}<rect x="40" y="40" width="20" height="20" fill="lime"/>`, { antialias });
    expect(at(50, 50)).toEqual([0, 255, 0, 255]);
  });
});

test('a piece that overflows does not lift the limit on the dashes after it', async () => {
  const data =
    'M-7.94 44.39zV2C1.7e308 22 63 -1e39 69.70 66.77M4e38 255c65536,4e38,32767,62,51,0s22 43 1e-20 255h1e15V14L17,26.48';
  const drawing = draw(`<path stroke="teal" stroke-dasharray="256 1" d="${data}"/>`, {
    width: 64,
    height: 64,
    trim: true,
  });
  await expect(drawing).rejects.toThrow(/the dashes limit/);
});

test('work that is not a number does not lift the limit on work', () => {
  const budget = new Budget({ ...DEFAULT_LIMITS, work: 100 });
  budget.spend(Number.NaN);
  expect(() => budget.spend(101)).toThrow(/the work limit/);
});
