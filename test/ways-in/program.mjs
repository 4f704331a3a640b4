// A user's program: node program.mjs WAY. It prints what each document comes out as, and the results of the calls.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NODE_CALLS, PORTABLE_CALLS } from './calls.mjs';

const [way, ...paths] = process.argv.slice(2);
const WAYS = {
  import: () => import('scanvert'),
  require: () => createRequire(import.meta.url)('scanvert'),
  pool: async () => (await import('scanvert')).createPool({ size: 2 }),
  web: () => import('scanvert/web'),
};
const library = await WAYS[way]();

const drawings = {};
for (const path of paths) {
  const options = { fonts: { system: false } };
  const { width, height, data, warnings } = await (way === 'web'
    ? library.render(readFileSync(path), { ...options, resolve: (href) => readFileSync(join(dirname(path), href)) })
    : library.render(pathToFileURL(path), options));
  drawings[path] = { width, height, pixels: createHash('sha1').update(data).digest('hex'), warnings };
}

const calls = {};
const wanted = { import: { ...PORTABLE_CALLS, ...NODE_CALLS }, web: PORTABLE_CALLS }[way] ?? {};
for (const [name, call] of Object.entries(process.env.ONLY_DRAW ? {} : wanted)) calls[name] = await call(library);
console.log(JSON.stringify({ drawings, calls }));
