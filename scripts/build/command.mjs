// The command's own copy of the code, as scripts that src/bin.ts runs from V8's code cache. Its dependencies are
// inside, so that the cache covers them too. What is behind a dynamic import stays in a chunk of its own.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build, transform } from 'esbuild';
import { fewChunks } from './few-chunks.mjs';
import { withoutUnusedParts } from './unused-parts.mjs';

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
    plugins: [fewChunks(ENTRY), withoutUnusedParts],
    metafile: true,
    write: false,
  });
  refuseSharedVariables(metafile);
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
  const { code } = await transform(withPlainLinks(module), {
    ...FOR_NODE,
    format: 'cjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'urlOfThisFile' },
    minifyWhitespace: MINIFY,
    logOverride: { 'commonjs-variable-in-esm': 'silent' },
  });
  const url = module.includes('import.meta.url')
    ? "const urlOfThisFile = require('node:url').pathToFileURL(__filename).href;"
    : '';
  return `(function (require, module, __filename) { 'use strict'; ${url}\n${asAscii(code)}})\n`;
}

/**
 * esbuild would put two getters between a chunk and each name that it takes from another, which code that is not yet
 * optimised pays for at every use. Here the names are copied once.
 */
function withPlainLinks(module) {
  const fields = (list, field) =>
    list.split(',').map((item) => {
      const [name, alias = name] = item.trim().split(' as ');
      return field(name, alias);
    });
  return module
    .replace(
      /\bimport\s*\{([^}]+)\}\s*from\s*("\.\/[^"]+");/g,
      (_, list, path) => `const {${fields(list, (name, alias) => `${name}:${alias}`)}} = require(${path});`,
    )
    .replace(
      /\bexport\s*\{([^}]+)\};\s*$/,
      (_, list) => `module.exports = {__esModule:true,${fields(list, (name, alias) => `${alias}:${name}`)}};`,
    );
}

/** A copy of a variable would not follow it. */
function refuseSharedVariables({ inputs, outputs }) {
  const chunkOf = (path) => Object.values(outputs).find((output) => path in output.inputs);
  const hasVariable = (path) => path.startsWith('src/') && /^export let /m.test(readFileSync(path, 'utf8'));
  const owners = new Set(Object.keys(inputs).filter(hasVariable));
  for (const [path, { imports }] of Object.entries(inputs)) {
    const owner = imports.find((imported) => owners.has(imported.path) && chunkOf(imported.path) !== chunkOf(path));
    if (owner) throw new Error(`${path} is in another chunk than the variable that ${owner.path} exports`);
  }
}

/** It is read as Latin-1, the fastest way. esbuild escapes strings but not regular expressions. */
function asAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
