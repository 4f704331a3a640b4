// The command's own copy of the code, as scripts that src/bin.ts runs from V8's code cache. Its dependencies are
// inside, so that the cache covers them too. What is behind a dynamic import stays in a chunk of its own.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { build, transform } from 'esbuild';
import { fewChunks } from './few-chunks.mjs';

const FOR_NODE = { platform: 'node', target: 'node20.9', logLevel: 'warning' };
/** Fewer and shorter names make the cache quicker to read. For a profile, build with `SCANVERT_READABLE=1`. */
const MINIFY = !process.env.SCANVERT_READABLE;
const ENTRY = 'src/cli/main.ts';

/** Returns the paths of the files that went in. */
export async function buildCommand(peers) {
  const { outputFiles, metafile } = await build({
    ...FOR_NODE,
    entryPoints: [ENTRY],
    outdir: 'dist/command',
    bundle: true,
    splitting: true,
    format: 'esm',
    external: ['sharp', '#embedded/*', ...peers],
    mainFields: ['module', 'main'],
    minify: MINIFY,
    legalComments: 'none',
    plugins: [fewChunks(ENTRY)],
    metafile: true,
    write: false,
  });
  const hash = createHash('sha256');
  mkdirSync('dist/command', { recursive: true });
  for (const { path, text } of outputFiles) {
    const script = await asScript(text);
    hash.update(script);
    writeFileSync(path, script);
  }
  const define = { BUILD: `"${hash.digest('hex').slice(0, 16)}"` };
  await build({
    ...FOR_NODE,
    entryPoints: ['src/bin.ts'],
    outfile: 'dist/bin.cjs',
    bundle: true,
    format: 'cjs',
    define,
  });
  writeFileSync('dist/cli.js', "#!/usr/bin/env node\nimport './bin.cjs';\n", { mode: 0o755 });
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

/** A function expression, with `require` for every import: a script from the code cache cannot call `import()`. */
async function asScript(module) {
  const { code } = await transform(module, {
    ...FOR_NODE,
    format: 'cjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'urlOfThisFile' },
    minifyWhitespace: MINIFY,
  });
  const url = module.includes('import.meta.url')
    ? "const urlOfThisFile = require('node:url').pathToFileURL(__filename).href;"
    : '';
  return `(function (require, module, __filename) { 'use strict'; ${url}\n${asAscii(code)}})\n`;
}

/** It is read as Latin-1, the fastest way. esbuild escapes strings but not regular expressions. */
function asAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
