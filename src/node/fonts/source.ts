// The way in to fonts. Nothing behind it is loaded until a document turns out to have text.

import type { FontOptions } from '../../api/options/fonts.js';
import type { FontSource } from '../../text/fonts/source.js';

/** Even a repeated `import()` goes through the module loader, which costs more than opening the fonts does. */
let library: typeof import('./library.js') | undefined;

export function fontSource(options: FontOptions = {}): FontSource {
  return async (warnings) => {
    library ??= await import('./library.js');
    return library.openLibrary(options, warnings);
  };
}
