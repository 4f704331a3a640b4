// Deployments on Node. Each runs in `place`, a new folder from which the app's node_modules cannot be reached.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { assertSameDrawing, outOfReach, run, runNode, toolOf } from './support.mjs';

export function lints({ app, tarball }) {
  run(app, ['node_modules/.bin/publint', '--strict', tarball]);
  run(app, [
    'node_modules/.bin/attw',
    '--profile',
    'node16',
    '--exclude-entrypoints',
    './web',
    './vitest',
    '--',
    tarball,
  ]);
  run(app, ['node_modules/.bin/attw', '--profile', 'esm-only', '--entrypoints', './web', './vitest', '--', tarball]);
}

/** Node before 20.19 and 22.12 cannot `require` an ES module; the flag makes a later one like them. */
export function required({ app, svg, expected }) {
  for (const flags of process.features.require_module ? [[], ['--no-experimental-require-module']] : [[]]) {
    assert.deepEqual(runNode(app, [...flags, 'required.cjs'], svg), { pixels: expected.pixels, isWhole: true });
  }
}

export async function traced({ app, place, svg, expected }) {
  const { nodeFileTrace } = await toolOf(app, '@vercel/nft');
  const deploy = async (entry) => {
    const { fileList } = await nodeFileTrace([join(app, entry)], { base: app, processCwd: app });
    for (const file of fileList) cpSync(join(app, file), join(place, entry, file));
    return runNode(join(place, entry), [entry], svg);
  };
  const result = await deploy('server.js');
  await assertSameDrawing(result, expected);
  assert.deepEqual([result.webp, result.pool], ['WEBP', 'WEBP']);
  assert.deepEqual(await deploy('required.cjs'), { pixels: expected.pixels, isWhole: true });
}

export const bundledAsEsm = (setting) => bundled(setting, 'esm', 'bundle.mjs');
export const bundledAsCommonJs = (setting) => bundled(setting, 'cjs', 'bundle.cjs');

async function bundled({ app, place, svg, expected }, format, file) {
  const flags = ['--bundle', '--platform=node', `--format=${format}`, '--external:sharp', '--log-level=warning'];
  run(app, ['node_modules/.bin/esbuild', 'server.js', ...flags, `--outfile=${join(place, file)}`]);
  const alone = runNode(place, [file], svg);
  await assertSameDrawing(alone, expected);
  assert.match(alone.webp, /^encode-failed: .*npm install sharp/);
  assert.match(alone.pool, /^missing-module: scanvert\/dist\/node\/worker\.cjs is missing.*--external:scanvert/);

  mkdirSync(join(place, 'node_modules'));
  symlinkSync(join(app, 'node_modules/sharp'), join(place, 'node_modules/sharp'), 'junction');
  assert.equal(runNode(place, [file], svg).webp, 'WEBP');
}

/** With sharp outside the bundle, and then with all of scanvert installed beside it, which a pool needs. */
export async function bundledByWebpack({ app, place, svg, expected }) {
  const { default: webpack } = await toolOf(app, 'webpack');
  const stats = await promisify(webpack)({
    mode: 'production',
    target: 'node',
    context: app,
    entry: './server.js',
    externals: { sharp: 'commonjs sharp' },
    optimization: { minimize: false },
    output: { path: place, filename: 'bundle.cjs', chunkFilename: '[id].cjs' },
  });
  assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString('errors-warnings'));
  mkdirSync(join(place, 'node_modules'));
  const install = (name) =>
    symlinkSync(join(`${app}-away`, 'node_modules', name), join(place, 'node_modules', name), 'junction');
  await outOfReach(app, async () => {
    install('sharp');
    const result = runNode(place, ['bundle.cjs'], svg);
    await assertSameDrawing(result, expected);
    assert.equal(result.webp, 'WEBP');
    assert.match(result.pool, /^missing-module: /);
    install('scanvert');
    assert.equal(runNode(place, ['bundle.cjs'], svg).pool, 'WEBP');
  });
}

export function withChunkMissing({ app, place, svg }) {
  const flags = ['--bundle', '--platform=node', '--format=esm', '--splitting', '--out-extension:.js=.mjs'];
  run(app, [
    'node_modules/.bin/esbuild',
    'draw.js',
    ...flags,
    '--external:sharp',
    '--log-level=warning',
    `--outdir=${place}`,
  ]);
  rmSync(
    join(
      place,
      readdirSync(place).find((name) => name.startsWith('jpeg')),
    ),
  );
  const program = `import { readFileSync } from 'node:fs'; import { draw } from './draw.mjs';
    await draw(readFileSync(0, 'utf8')).catch(({ code, message }) => console.log(JSON.stringify(code + ': ' + message)))`;
  assert.match(runNode(place, ['--input-type=module', '-e', program], svg), /^missing-module: .*jpeg.*Deploy/);
}
