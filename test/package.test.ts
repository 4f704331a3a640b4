// What the built package holds. test/deploy installs it.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { noticeOf } from '../scripts/build/licenses.mjs';
import { workspace } from './support/workspace.js';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');

test.each([
  ['HarfBuzz', 'Permission is hereby granted, without written agreement'],
  ['svg-parser', 'Permission is hereby granted, free of charge'],
  ['@nodable/entities', 'Permission is hereby granted, free of charge'],
  ['commander', 'Permission is hereby granted, free of charge'],
  ['@expo-google-fonts/cousine', 'SIL OPEN FONT LICENSE'],
])('the licence of %s ships in full', (name, words) => {
  const notices = read('dist/LICENSES.txt').split(/^== /m);
  expect(notices.find((notice) => notice.startsWith(`${name} `))).toContain(words);
});

test.each([{}, { 'node_modules/part/LICENSE': 'MIT' }])(
  'the build refuses a part with no licence text: %j',
  (files) => {
    const { path } = workspace({ 'node_modules/part/package.json': '{ "license": "MIT" }', ...files });
    expect(() => noticeOf(path('node_modules/part'))).toThrow('part is bundled without the text of its licence');
  },
);

test('no check of a value depends on its realm', () => {
  const sources = readdirSync(new URL('../src', import.meta.url), { recursive: true }).filter(
    (path) => path.endsWith('.ts') && !/^playground|realms\.ts$/.test(path),
  );
  const pattern = /instanceof (Uint8\w*Array|Buffer|ArrayBuffer|URL|AbortSignal|Error|Promise|Array)\b/;
  expect(
    sources.filter((path) => pattern.test(read(`src/${path}`))),
    'use src/base/realms.ts',
  ).toEqual([]);
});
