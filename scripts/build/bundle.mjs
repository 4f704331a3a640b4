// Node spends about half a millisecond on each module that it loads, so the source is bundled, and with it the
// libraries that are plain JavaScript. Whatever is behind a dynamic import stays in a chunk of its own.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { build } from 'esbuild';
import { buildCommand } from './command.mjs';
import { fewChunks } from './few-chunks.mjs';
import { writeNotices } from './notices.mjs';
import { withoutUnusedParts } from './unused-parts.mjs';

const PUBLIC = { index: 'src/index.ts', raster: 'src/api/raster-entry.ts', queue: 'src/queue/index.ts' };
const SCRIPTS = {
  'batch-worker': 'src/batch/threads/worker.ts',
  'band-worker': 'src/node/threads/band-worker.ts',
  'renderer-process': 'src/compare/renderers/process-main.ts',
};
const WEB = { index: 'src/web/index.ts', raster: PUBLIC.raster };

const PEERS = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).peerDependencies);
const EXTERNAL = ['sharp', 'chokidar', 'tinyglobby', ...PEERS];
const FOR_NODE = { platform: 'node', target: 'node20.9' };

export async function bundle() {
  const inputs = await Promise.all([esModules(), commonJs(), web(), buildCommand(PEERS)]);
  writeNotices(inputs.flat());
}

function esModules() {
  return write({
    ...FOR_NODE,
    ...inChunks(PUBLIC.index),
    entryPoints: { ...PUBLIC, ...SCRIPTS },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
  });
}

function web() {
  return write({ ...inChunks(WEB.index), platform: 'browser', target: 'es2023', entryPoints: WEB, outdir: 'dist/web' });
}

/** For a Node that cannot `require` an ES module. One file serves all entry points, so that they share their classes. */
async function commonJs() {
  const entries = Object.entries(PUBLIC);
  const contents = entries.map(([name, path]) => `exports.${name} = () => require('./${path}');`).join('\n');
  const inputs = await write({
    ...FOR_NODE,
    stdin: { contents, resolveDir: '.' },
    outfile: 'dist/cjs/library.cjs',
    format: 'cjs',
    external: EXTERNAL,
    define: { 'import.meta.url': 'urlOfThisFile' },
    banner: { js: `'use strict';\nconst urlOfThisFile = require('node:url').pathToFileURL(__filename).href;` },
    plugins: [embeddedFilesStayOutside, withoutUnusedParts],
  });
  for (const [name] of entries) {
    // A tracer may stop at this file where Node goes on to the ES module, so that one is named too.
    const hint = `require('node:path').join(__dirname, '../${name}.js');`;
    writeFileSync(`dist/cjs/${name}.cjs`, `${hint}\nmodule.exports = require('./library.cjs').${name}();\n`);
  }
  return inputs;
}

/** Builds, and returns the paths of the files that went in. */
async function write(options) {
  const settings = { bundle: true, write: false, metafile: true, logLevel: 'warning' };
  const { outputFiles, metafile } = await build({ ...settings, ...options });
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, hidePeers(text), { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

/** A user's bundler would stop at an optional peer that is not installed, and swallow a whole browser driver that is. */
function hidePeers(code) {
  const hidden = (name) => `import(/* webpackIgnore: true */ /* @vite-ignore */ String("${name}"))`;
  return PEERS.reduce((text, name) => text.replaceAll(`import("${name}")`, hidden(name)), code);
}

/** `#embedded` is left to whoever loads the package, since it differs between platforms. */
function inChunks(library) {
  const plugins = [fewChunks(library), withoutUnusedParts];
  return { format: 'esm', splitting: true, external: [...EXTERNAL, '#embedded/*'], plugins };
}

/** The lists of embedded files come inside, since they are ES modules. The files themselves are only imported. */
const embeddedFilesStayOutside = {
  name: 'embedded-files-stay-outside',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\// }, ({ path, resolveDir }) =>
      relative('dist/embedded', resolveDir) === ''
        ? { path: `../embedded/${path.slice(2)}`, external: true }
        : undefined,
    );
  },
};
