#!/usr/bin/env node
// Starts the command, loading the chunks of dist/node from V8's code cache, which Node's own `require` cannot do. This
// file becomes CommonJS too, since Node's loader for ES modules takes longer to start than an icon takes to draw.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CodeCache } from './node/code-cache.js';

/** A hash of the scripts, which the build puts here. */
declare const BUILD: string;

type Chunk = (...commonJsScope: unknown[]) => void;

/** Each takes up to milliseconds to load, and is imported beside code that a plain conversion needs. */
const SELDOM_USED = ['node:child_process', 'node:module', 'node:util', 'node:worker_threads'];

const FOLDER = join(__dirname, 'node');

const cache = new CodeCache(BUILD);
const chunks = new Map<string, { exports: unknown }>();

function load(id: string): unknown {
  if (id.startsWith('./')) return loadChunk(id.slice('./'.length));
  if (id === 'node:process') return process;
  return SELDOM_USED.includes(id) ? loadedOnUse(id) : require(id);
}

function loadedOnUse(id: string): unknown {
  return new Proxy(
    {},
    {
      get: (_, name) => require(id)[name],
      // A dynamic or a default import copies the properties.
      ownKeys: () => Object.keys(require(id)),
      getOwnPropertyDescriptor: (_, name) => ({ value: require(id)[name], enumerable: true, configurable: true }),
    },
  );
}

function loadChunk(name: string): unknown {
  let chunk = chunks.get(name);
  if (!chunk) {
    chunk = { exports: {} };
    chunks.set(name, chunk);
    const path = join(FOLDER, name);
    const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'latin1')}\n})`;
    (cache.run(name, source, path) as Chunk)(chunk.exports, load, chunk, path, FOLDER);
  }
  return chunk.exports;
}

process.once('exit', () => cache.save());
// With nothing left to do, this spares Node taking its heap apart.
process.once('beforeExit', () => process.exit());
loadChunk('command.cjs');
