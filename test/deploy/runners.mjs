// Users' test runners.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkMatcher } from '../matcher/packed.mjs';
import { run } from './support.mjs';

export function inVitest(setting) {
  underJsdom(setting, [
    'node_modules/.bin/vitest',
    'run',
    '--environment=jsdom',
    '--testTimeout=60000',
    'jsdom/in-vitest',
  ]);
}

export function inJest(setting) {
  const config = { testEnvironment: 'jsdom', roots: ['jsdom'], testMatch: ['**/in-jest.cjs'], testTimeout: 60_000 };
  underJsdom(setting, [
    'node_modules/.bin/jest',
    '--config',
    JSON.stringify({ ...config, cacheDirectory: setting.place }),
  ]);
}

export const matcher = ({ app }) => checkMatcher(app);

function underJsdom({ app, place, svg, expected }, command) {
  writeFileSync(join(place, 'everything.svg'), svg);
  writeFileSync(join(place, 'everything.rgba'), Buffer.from(expected.pixels));
  run(app, command, { env: { PLACE: place } });
}
