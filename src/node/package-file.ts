// Where the package's files are. A bundler takes this code away from them. The build names them for tracers.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ScanvertError } from '../base/errors.js';

/** In the package, or in the bundle that this code has become part of. One in CommonJS has no `import.meta`. */
export const THIS_FILE = import.meta.url ? fileURLToPath(import.meta.url) : __filename;
/** The source and all that is built from it lie two folders below the package's root. */
const ROOT = join(dirname(THIS_FILE), '../..');

export const WORKER_SCRIPT = 'dist/node/worker.cjs';
export const ENCODER_SCRIPT = 'dist/node/encoder-process.cjs';

/** The file's path, if this code is still in its package and the file is too. */
export function findPackageFile(relativePath: string): string | undefined {
  const path = join(ROOT, relativePath);
  // A program's own dist/ is unlikely to have a file of this name.
  return existsSync(join(ROOT, ENCODER_SCRIPT)) && existsSync(path) ? path : undefined;
}

/** For what cannot be part of a bundle. An installed copy of the package beside the bundle will do. */
export function packageFile(relativePath: string): string {
  const path = findPackageFile(relativePath) ?? inInstalledCopy(relativePath);
  if (path) return path;
  const remedy =
    'Keep scanvert out of the bundle (--external:scanvert, or serverExternalPackages in Next.js), and install it where the program runs';
  throw new ScanvertError('missing-module', `scanvert/${relativePath} is missing. ${remedy}`);
}

function inInstalledCopy(relativePath: string): string | undefined {
  // webpack writes the path that this file had when it was bundled, so the program's own is tried too.
  const folders = [THIS_FILE, process.argv[1] ?? THIS_FILE].flatMap(foldersAbove);
  return folders.map((folder) => join(folder, 'node_modules/scanvert', relativePath)).find(existsSync);
}

function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}
