// How text gets its fonts without touching a file system. Types only: importing this loads nothing.
import type { WarningLog } from '../../base/warnings.js';
import type { Catalog } from './catalog.js';

/** Called only for a document that has text. */
export type FontSource = (warnings: WarningLog) => Promise<FontLibrary>;

export interface FontLibrary {
  /** @internal The build of HarfBuzz. A program without the DOM's types does not know `WebAssembly`. */
  readonly harfbuzz: WebAssembly.Module;
  readonly families: FontFamilies;
  /** The caller's own fonts, in order of preference. */
  readonly given: Catalog;
  /** Indexed when first asked for, which text that the given fonts cover never does. */
  readonly system: (() => Catalog) | undefined;
  /** The fonts that come with the package. */
  readonly bundled: () => Catalog;
}

/** The family to use for each of CSS's generic names. */
export interface FontFamilies {
  /** For text that names no family, or none that can be found. By default the serif family, as in browsers. */
  readonly default?: string;
  readonly serif?: string;
  readonly sansSerif?: string;
  readonly monospace?: string;
  readonly cursive?: string;
  readonly fantasy?: string;
}
