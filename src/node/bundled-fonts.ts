// The fonts ship once, as JavaScript modules. Node reads those as data, which is quicker and needs no waiting.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { catalogOf, EmbeddedFont, FONT_INDEX } from '../api/embedded/font-index.js';
import type { Catalog } from '../text/fonts/catalog.js';
import type { FontFile } from '../text/fonts/sfnt.js';
import { cacheFolder, writeCached } from './cache-folder.js';
import { statOf } from './files.js';
import { findPackageFile } from './package-file.js';

const FOLDER = findPackageFile('dist/embedded');

const BASE64 = ';base64,';

let catalog: Catalog | undefined;

/** Nothing is read until the fonts are first asked for, unless this code has been bundled away from the package. */
export async function openBundled(): Promise<() => Catalog> {
  if (FOLDER) return () => (catalog ??= catalogOf(read(FONT_INDEX), { read }));
  const imported = await (await import('../api/embedded/fonts.js')).embeddedCatalog();
  return () => imported;
}

/** A module is `export default '…';`, with a data URL of the gzipped file. */
function read(name: string): Uint8Array {
  const module = readFileSync(join(FOLDER as string, `${name}.js`), 'latin1');
  return gunzipSync(
    Buffer.from(module.slice(module.indexOf(BASE64) + BASE64.length, module.lastIndexOf("'")), 'base64'),
  );
}

/** Where another program can open a font. One of the package's is unpacked into the cache for that. */
export function pathOfFont(file: FontFile): string | undefined {
  const folder = cacheFolder();
  if (!(file instanceof EmbeddedFont) || file.fetchReal || folder === undefined) return file.path;
  const name = `${file.name}-${file.size}.ttf`;
  const isThere = (): boolean => statOf(join(folder, name))?.size === BigInt(file.size);
  if (!isThere()) writeCached(name, () => file.read(0, file.size));
  return isThere() ? join(folder, name) : undefined;
}
