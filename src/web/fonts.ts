import { embeddedCatalog } from '../api/embedded/fonts.js';
import { indexData, joinIndexes } from '../api/given-fonts.js';
import type { FontOptions } from '../api/options/fonts.js';
import { optionError } from '../api/options/rules.js';
import type { WarningLog } from '../base/warnings.js';
import { loadWasm } from '../base/wasm.js';
import type { FontLibrary } from '../text/fonts/source.js';

export async function openLibrary(options: FontOptions, warnings: WarningLog): Promise<FontLibrary> {
  const { data = [], files = [], dirs = [], families = {} } = options;
  if (files.length + dirs.length > 0) {
    throw optionError('scanvert/web reads no fonts.files or fonts.dirs. Fetch the fonts, and pass them as fonts.data');
  }
  const [harfbuzz, bundled, indexes] = await Promise.all([loadWasm('harfbuzz'), embeddedCatalog(), indexData(data)]);
  return { harfbuzz, families, given: joinIndexes(indexes, warnings), system: undefined, bundled: () => bundled };
}
