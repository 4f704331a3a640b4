import { accessSync, constants } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { statOf } from '../../node/files.js';

/** The first of some programs that can be run. A name without a folder is looked for on PATH. */
export function findProgram(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => (basename(name) === name ? folders.map((folder) => join(folder, name)) : name))
    .flatMap((path) => (process.platform === 'win32' ? [path, `${path}.exe`, `${path}.com`] : path))
    .find(canRun);
}

function canRun(path: string): boolean {
  if (!statOf(path)?.isFile()) return false;
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
