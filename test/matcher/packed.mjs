// Runs `toMatchSvgSnapshot` in Vitest and in Jest as a user does, from the installed package.
// node test/matcher/packed.mjs PROJECT, where scanvert, vitest, jest, jest-environment-jsdom, jsdom and typescript are.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import sharp from 'sharp';

/** The colour comes from the environment, so that one file serves every step. */
const suite = (retry) => `
const svg = (content) => '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">\\n' + content + '</svg>';
const square = (fill) => svg('<rect id="legend" width="20" height="20" fill="' + fill + '"/>');
describe('Chart', () => {
  test('has a legend', ${retry}async () => {
    await expect(square(process.env.FILL)).toMatchSvgSnapshot();
  });
  test('twice', async () => {
    await expect(square('lime')).toMatchSvgSnapshot();
    await expect(Buffer.from(square('navy'))).toMatchSvgSnapshot({ zoom: 2 });
  });
  for (const [name, fill] of [['x > 1', 'teal'], ['x < 1', 'gold'], ['x < 1', 'plum']]) {
    test(name, () => expect(square(fill)).toMatchSvgSnapshot());
  }
  test('from the DOM', async () => {
    document.body.innerHTML = square('olive');
    await expect(document.querySelector('svg')).toMatchSvgSnapshot({ name: 'dom' });
  });
  test('of glyphs', async () => {
    const allow = process.env.REFUSE ? [] : ['missing-glyph'];
    await expect(svg('<text y="16">日本</text>')).toMatchSvgSnapshot({ name: 'glyphs', allow });
  });
});
`;
const SNAPSHOTS = 8;

const RUNNERS = {
  vitest: {
    file: 'chart.test.mjs',
    source: `import 'scanvert/vitest';\nimport { describe, expect, test } from 'vitest';${suite('{ retry: 1 }, ')}`,
    config: ['vitest.config.mjs', "export default { test: { environment: 'jsdom' } };"],
    command: ['vitest/vitest.mjs', 'run'],
    summary: /^ *Snapshots +(.*)/m,
  },
  jest: {
    file: 'chart.test.cjs',
    source: `require('scanvert/jest');\njest.retryTimes(1);${suite('')}`,
    config: [
      'jest.config.cjs',
      "module.exports = { testEnvironment: 'jsdom', testMatch: ['**/*.test.cjs'], transform: {} };",
    ],
    command: ['jest/bin/jest.js'],
    summary: /^Snapshots: +(.*)/m,
  },
};

const TYPED = {
  'vitest.mts': "import 'scanvert/vitest';\nimport { expect } from 'vitest';",
  'jest.cts': "import 'scanvert/jest';\nimport { expect } from '@jest/globals';",
};
const TYPED_USE = `
export const done: Promise<void> = expect('<svg/>').toMatchSvgSnapshot({ ignore: '#date', width: 9, name: 'a' });
// @ts-expect-error
expect('<svg/>').toMatchSvgSnapshot({ threshold: 'high' });
`;

export async function checkMatcher(project, runners = Object.keys(RUNNERS)) {
  const root = resolve(project, 'matcher');
  rmSync(root, { recursive: true, force: true });
  const node = (folder, [script, ...args], variables = {}) => {
    // Each runner has a list of variables by which it knows CI.
    const env = { PATH: process.env.PATH, HOME: process.env.HOME, NO_COLOR: '1', ...variables };
    const options = { cwd: folder, env, encoding: 'utf8' };
    const ran = spawnSync(process.execPath, [resolve(project, 'node_modules', script), ...args], options);
    return { status: ran.status, output: stripVTControlCharacters(ran.stdout + ran.stderr) };
  };
  for (const name of runners) await checkRunner(join(root, name), RUNNERS[name], node);
  for (const [name, imports] of Object.entries(TYPED)) {
    writeFileSync(join(root, name), imports + TYPED_USE);
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', skipLibCheck: true, types: [] };
    writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [name] }));
    assert.deepEqual(node(root, ['typescript/bin/tsc']), { status: 0, output: '' });
  }
}

async function checkRunner(folder, { file, source, config, command, summary }, node) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, file), source);
  writeFileSync(join(folder, config[0]), config[1]);
  const snapshots = join(folder, '__svg_snapshots__', file);
  const files = () => (existsSync(snapshots) ? readdirSync(snapshots).sort() : []);
  const baselines = () => files().filter((name) => !/\.(actual|diff)\.png$/.test(name));
  const pixelOf = async (name) => [
    ...(
      await sharp(readFileSync(join(snapshots, name)))
        .raw()
        .toBuffer()
    ).subarray(0, 3),
  ];
  const run = (variables, flags, status, counts) => {
    const ran = node(folder, [...command, ...flags], variables);
    assert.equal(ran.status, status, ran.output);
    if (counts) assert.match(summary.exec(ran.output)?.[1] ?? '', counts, ran.output);
    return ran.output;
  };

  assert.match(run({ FILL: 'red', CI: 'true' }, [], 1, /\d failed/), /no baseline, and none is written in CI/);
  assert.deepEqual(baselines(), []);

  run({ FILL: 'red' }, [], 0, new RegExp(`^${SNAPSHOTS} written`));
  const written = files();
  const legend = written.find((name) => /^chart-has-a-legend-\w{6}\.png$/.test(name));
  assert.deepEqual([written.length, baselines(), await pixelOf(legend)], [SNAPSHOTS, written, [255, 0, 0]]);
  assert.ok(written.includes('dom.png'));

  assert.doesNotMatch(run({ FILL: 'red', CI: 'true' }, [], 0), /written|updated|failed/);

  const [actual, diff] = ['actual', 'diff'].map((role) => legend.replace(/png$/, `${role}.png`));
  const failure = run({ FILL: 'blue' }, [], 1, /^1 failed/);
  for (const text of ['400 pixels differ', '#legend (line 2)', legend, actual, diff]) {
    assert.ok(failure.includes(text), `${text} is not in ${failure}`);
  }
  assert.deepEqual(baselines(), written, 'a second attempt writes no baseline of its own');
  assert.deepEqual(await Promise.all([legend, actual, diff].map(pixelOf)), [
    [255, 0, 0],
    [0, 0, 255],
    [224, 16, 64],
  ]);

  run({ FILL: 'blue' }, ['-u'], 0, /^1 updated/);
  assert.deepEqual([files(), await pixelOf(legend)], [written, [0, 0, 255]]);

  rmSync(join(snapshots, 'glyphs.png'));
  assert.match(run({ FILL: 'blue', REFUSE: '1' }, ['-u'], 1, /^1 failed/), /No font has a glyph for "日本"/);
  assert.ok(!baselines().includes('glyphs.png'));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await checkMatcher(process.argv[2], process.argv[3]?.split(','));
  console.log('The matcher works in each runner.');
}
