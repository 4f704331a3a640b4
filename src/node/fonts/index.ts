// The way in to fonts. Nothing behind it is loaded until a document turns out to have text.
import { type Warning, WarningLog } from '../../base/warnings.js';
import type { FontSource } from '../../text/fonts/source.js';
import { checkOptions } from '../options/check.js';
import type { Options } from '../options/options.js';
import type { FontInfo, FontOptions } from './options.js';

export function fontSource(options: FontOptions = {}): FontSource {
  return async (warnings) => (await loadLibrary()).openLibrary(options, warnings);
}

export interface FontList {
  /** In order of preference. */
  readonly fonts: readonly FontInfo[];
  /** One for each given file that is not a usable font. */
  readonly warnings: readonly Warning[];
}

/** Every face that a conversion with these options could draw with. */
export async function listFonts(options?: Options): Promise<FontList> {
  const { fonts = {}, strict } = checkOptions(options);
  const log = new WarningLog(strict);
  const { openLibrary, describeLibrary } = await loadLibrary();
  return { fonts: describeLibrary(await openLibrary(fonts, log)), warnings: log.warnings };
}

let library: Promise<typeof import('./library.js')> | undefined;

/** Even a repeated `import()` goes through the module loader, which costs more than opening the fonts does. */
function loadLibrary(): Promise<typeof import('./library.js')> {
  library ??= import('./library.js');
  return library;
}
