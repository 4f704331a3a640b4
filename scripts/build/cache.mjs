import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const CACHE = 'node_modules/.cache/scanvert';

/** Calls `make` only if no earlier build had the same `inputs`. Installing dependencies anew empties the cache. */
export async function cached(inputs, make) {
  const file = join(CACHE, createHash('sha256').update(JSON.stringify(inputs)).digest('hex'));
  if (!existsSync(file)) {
    const draft = `${file}.${process.pid}`;
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(draft, await make());
    renameSync(draft, file);
  }
  return readFileSync(file);
}

export function versionOf(name) {
  return JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).version;
}
