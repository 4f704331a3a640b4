import type { FontOptions } from '../../api/options/fonts.js';
import type { WarningLog } from '../../base/warnings.js';
import { loadWasm } from '../../base/wasm.js';
import { Catalog } from '../../text/fonts/catalog.js';
import { facesFromBytes } from '../../text/fonts/from-bytes.js';
import { failureOf } from '../../text/fonts/sfnt.js';
import type { FontLibrary } from '../../text/fonts/source.js';
import { type Indexed, indexPath } from './given.js';
import { bundledCatalog, systemCatalog } from './system.js';

export async function openLibrary(options: FontOptions, warnings: WarningLog): Promise<FontLibrary> {
  const { data = [], files = [], dirs = [], system = true, families = {} } = options;
  const indexes: Indexed[] = [];
  for (const [i, bytes] of data.entries()) indexes.push(await indexBytes(bytes, `fonts.data[${i}]`));
  for (const file of files) indexes.push(await indexPath(file, 'file'));
  for (const folder of dirs) indexes.push(await indexPath(folder, 'folder'));
  for (const problem of indexes.flatMap(({ problems }) => problems)) warnings.add('invalid-font', problem);

  return {
    harfbuzz: await loadWasm('harfbuzz'),
    families,
    given: indexes.length === 1 ? indexes[0].catalog : new Catalog(indexes.flatMap(({ catalog }) => catalog.faces)),
    system: system ? systemCatalog : undefined,
    bundled: bundledCatalog,
  };
}

async function indexBytes(bytes: Uint8Array, name: string): Promise<Indexed> {
  try {
    return { catalog: new Catalog(await facesFromBytes(bytes)), problems: [] };
  } catch (error) {
    return { catalog: new Catalog([]), problems: [`the font in ${name} cannot be used: ${failureOf(error)}`] };
  }
}
