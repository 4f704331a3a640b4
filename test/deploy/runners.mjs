// Users' test runners.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkMatcher } from '../matcher/packed.mjs';
import { run } from './support.mjs';

const JEST = { testEnvironment: 'jsdom', roots: ['jsdom'], testTimeout: 60_000 };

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
  const config = { ...JEST, testMatch: ['**/in-jest.cjs'], cacheDirectory: setting.place };
  underJsdom(setting, ['node_modules/.bin/jest', '--config', JSON.stringify(config)]);
}

export function inJestWithModules(setting) {
  const config = {
    ...JEST,
    testMatch: ['**/in-jest.mjs'],
    testEnvironmentOptions: { customExportConditions: ['node'] },
    transform: {},
    cacheDirectory: setting.place,
  };
  const jest = [process.execPath, '--experimental-vm-modules', 'node_modules/jest/bin/jest.js'];
  underJsdom(setting, [...jest, '--config', JSON.stringify(config), '--testNamePattern', 'a Buffer']);
}

export const matcher = ({ app }) => checkMatcher(app);

function underJsdom({ app, place, svg, expected }, command) {
  writeFileSync(join(place, 'everything.svg'), svg);
  writeFileSync(join(place, 'everything.rgba'), Buffer.from(expected.pixels));
  run(app, command, { env: { PLACE: place } });
}
