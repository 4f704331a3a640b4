import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import sharp from 'sharp';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

// `npm run` hands its own settings down in npm_* variables, among them the checkout as the place to install to.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

/** Gives the program's output, and with `withErrors` also what it wrote to the standard error. */
export function run(cwd, [program, ...args], { input, env: added, withErrors } = {}) {
  const options = { cwd, env: { ...env, ...added }, input, encoding: 'utf8', maxBuffer: 2 ** 26 };
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? ''}\n${stdout}\n${stderr}`);
  return withErrors ? stdout + stderr : stdout;
}

/** Does some work while a folder has another name, so that no path that a bundler wrote down leads into it. */
export async function outOfReach(folder, work) {
  renameSync(folder, `${folder}-away`);
  try {
    return await work();
  } finally {
    renameSync(`${folder}-away`, folder);
  }
}

export function runNode(cwd, args, input) {
  return JSON.parse(run(cwd, [process.execPath, '--disallow-code-generation-from-strings', ...args], { input }));
}

/** One of the tools that are installed with the app. */
export function toolOf(app, name) {
  return import(pathToFileURL(createRequire(join(app, 'package.json')).resolve(name)));
}

export async function assertSameDrawing({ pixels, png, bounds, line }, expected) {
  assert.ok(Buffer.from(pixels).equals(Buffer.from(expected.pixels)), 'the pixels differ from those of plain Node');
  const decoded = await sharp(Buffer.from(png)).ensureAlpha().raw().toBuffer();
  assert.ok(decoded.equals(Buffer.from(expected.pixels)), 'the PNG holds other pixels');
  assert.deepEqual({ bounds, line }, { bounds: expected.bounds, line: expected.line });
}
