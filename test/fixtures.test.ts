// Each expected image was drawn by Chromium, through scripts/expected-images.mjs.
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compare } from '../src/index.js';

function fixturesIn(path) {
  const folder = new URL(`../fixtures/${path}/`, import.meta.url);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.svg'))
    .map((name) => [name, new URL(name, folder), new URL(name.replace(/svg$/, 'png'), folder)]);
}

describe.each(fixturesIn('features'))('%s', (_, file, reference) => {
  test.each(['area', 'supersample'])('looks as it does in Chromium, in %s', async (antialias) => {
    expect((await compare(file, { reference, antialias })).differingPixels).toBe(0);
  });
});

// Chromium moves glyphs onto its pixels and gives them more contrast, which only the loose tolerance forgives.
test.each(fixturesIn('text'))('%s looks as it does in Chromium', async (_, file, reference) => {
  const result = await compare(file, { reference, tolerance: 'loose', fonts: { system: false } });
  expect([result.differingPixels, result.warnings]).toEqual([0, []]);
});
