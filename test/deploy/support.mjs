import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';

// `npm run` hands its own settings down in npm_* variables, among them the checkout as the place to install to.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

export function run(cwd, [program, ...args], input) {
  try {
    return execFileSync(program, args, { cwd, env, input, encoding: 'utf8', maxBuffer: 2 ** 26 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export function runNode(cwd, args, input) {
  return JSON.parse(run(cwd, [process.execPath, '--disallow-code-generation-from-strings', ...args], input));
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
