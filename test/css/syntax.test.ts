import { describe, expect, test } from 'vitest';
import { sceneOf } from '../support/read-scene.js';
import { DECLARATIONS, documentWith, SHEETS } from './syntax-cases.mjs';

async function expectLime(css, style) {
  expect((await sceneOf(documentWith(css, style))).fills).toEqual(['#00ff00']);
}

describe.each(Object.entries(SHEETS))('%s', (_, sheets) => {
  test.each(sheets)('%j', (css) => expectLime(css));
});

describe.each(DECLARATIONS)('%j', (declarations) => {
  test('in a rule', () => expectLime(`#a{${declarations}}`));
  test('in a style attribute', () => expectLime('', declarations));
});
