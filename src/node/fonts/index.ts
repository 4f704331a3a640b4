// The way in to fonts. Nothing behind it is loaded until a document turns out to have text.
import { WarningLog } from '../../base/warnings.js';
import type { FontSource } from '../../text/fonts/source.js';
import type { FontInfo, FontOptions } from './options.js';

export function fontSource(options: FontOptions = {}): FontSource {
  return async (warnings) => (await loadLibrary()).openLibrary(options, warnings);
}

/** Every face that these options make available, in order of preference. */
export async function findFonts(options: FontOptions = {}, warnings = new WarningLog()): Promise<FontInfo[]> {
  const { openLibrary, describeLibrary } = await loadLibrary();
  return describeLibrary(await openLibrary(options, warnings));
}

let library: Promise<typeof import('./library.js')> | undefined;

/** Even a repeated `import()` goes through the module loader, which costs more than opening the fonts does. */
function loadLibrary(): Promise<typeof import('./library.js')> {
  library ??= import('./library.js');
  return library;
}
