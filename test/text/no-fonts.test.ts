import { expect, test, vi } from 'vitest';
import { Catalog } from '../../src/text/fonts/catalog.js';
import { draw } from '../support/draw.js';

// A machine on which no font is installed.
vi.mock('../../src/node/fonts/system.js', async (original) => ({
  ...(await original()),
  systemCatalog: () => new Catalog([]),
}));

test.each(['Hello', 'Γειά σου', 'Привет', 'שלום עולם'])(
  '%s is drawn with no system font and no font option',
  async (text) => {
    const image = await draw(`<text y="30" font-size="20">${text}</text>`);
    expect(image.warnings).toEqual([]);
    expect(image.area()).toBeGreaterThan(150);
  },
);

test('a generic family that the machine lacks is a warning', async () => {
  const { warnings } = await draw('<text y="30" font-family="monospace">a</text>');
  expect(warnings).toMatchObject([{ code: 'missing-font', message: expect.stringMatching(/"monospace".*"Arimo"/) }]);
});
