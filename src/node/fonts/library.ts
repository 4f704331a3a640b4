import { indexData, joinIndexes, labelled, readFilesOption } from '../../api/given-fonts.js';
import type { FontOptions } from '../../api/options/fonts.js';
import type { WarningLog } from '../../base/warnings.js';
import { loadWasm } from '../../base/wasm.js';
import type { FontLibrary } from '../../text/fonts/source.js';
import { openBundled } from '../bundled-fonts.js';
import { indexPath } from './given.js';
import { systemCatalog } from './system.js';

export async function openLibrary(options: FontOptions, warnings: WarningLog): Promise<FontLibrary> {
  const { data, files, dirs = [], system = true, families = {} } = options;
  const indexes = await indexData(data);
  for (const { path, label } of readFilesOption(files)) indexes.push(labelled(await indexPath(path, 'file'), label));
  for (const folder of dirs) indexes.push(await indexPath(folder, 'folder'));
  const given = joinIndexes(indexes, warnings);
  return {
    harfbuzz: await loadWasm('harfbuzz'),
    families,
    given,
    system: system ? systemCatalog : undefined,
    bundled: await openBundled(),
  };
}
