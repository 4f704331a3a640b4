// Each expected image was drawn by Chromium, through scripts/expected-images.mjs.
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compare } from '../src/index.js';

const folder = new URL('../fixtures/features/', import.meta.url);

describe.each(readdirSync(folder).filter((name) => name.endsWith('.svg')))('%s', (name) => {
  test.each(['area', 'supersample'])('looks as it does in Chromium, in %s', async (antialias) => {
    const reference = new URL(name.replace(/svg$/, 'png'), folder);
    expect((await compare(new URL(name, folder), { reference, antialias })).differingPixels).toBe(0);
  });
});
