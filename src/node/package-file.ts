import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

let packageRoot: string | undefined;

/** The path of a file that ships with the package, whether this code runs from the source or from the bundle. */
export function packageFile(relativePath: string): string {
  packageRoot ??= dirname(createRequire(import.meta.url).resolve('scanvert/package.json'));
  return join(packageRoot, relativePath);
}
