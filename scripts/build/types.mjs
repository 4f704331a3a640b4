// The type declarations. TypeScript takes a declaration's module format from the nearest package.json, so those for
// `require` are a copy under one that says CommonJS.
import { execFile } from 'node:child_process';
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';

const ALL = 'dist/all-types';

export async function buildTypes() {
  const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
  await promisify(execFile)(process.execPath, [join(typescript, 'bin/tsc'), '--noCheck']);
  renameSync('dist/types', ALL);
  for (const file of publicDeclarations()) cpSync(join(ALL, file), join('dist/types', file));
  rmSync(ALL, { recursive: true });
  cpSync('dist/types', 'dist/cjs-types', { recursive: true });
  writeFileSync('dist/cjs-types/package.json', '{ "type": "commonjs" }\n');
}

/** Those that the package's entry points lead to. */
function publicDeclarations() {
  const entries = readFileSync('package.json', 'utf8').matchAll(/"\.\/dist\/(?:cjs-)?types\/(.*?)"/g);
  const files = new Set(Array.from(entries, ([, file]) => join(file)));
  for (const file of files) {
    for (const [, path] of readFileSync(join(ALL, file), 'utf8').matchAll(/['"](\.\.?\/.*?)\.js['"]/g)) {
      files.add(relative('.', join(dirname(file), `${path}.d.ts`)));
    }
  }
  return files;
}
