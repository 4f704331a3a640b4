import { expect, test } from 'vitest';
import * as scanvert from '../../src/index.js';
import { caseOf, outcomeOf, samplesIn } from './cases.mjs';

const CASES = 500;

test(`${CASES} seeded cases give only images and ScanvertErrors`, async () => {
  const samples = samplesIn();
  let images = 0;
  for (let seed = 1; seed <= CASES; seed++) {
    const fuzzCase = caseOf(seed, samples);
    // Less work than by default, since a case that runs into the limit takes as long as all the others.
    fuzzCase.options.limits = { work: 3e8 };
    const { fault, result } = await outcomeOf(fuzzCase, scanvert);
    expect(fault, `seed ${seed}: ${fuzzCase.svg}`).toBeUndefined();
    if (result === 'image') images++;
  }
  // Cases that were all turned away at the door would prove nothing.
  expect(images).toBeGreaterThan(CASES * 0.75);
});
