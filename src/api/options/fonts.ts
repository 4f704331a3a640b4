import type { FontFamilies } from '../../text/fonts/generics.js';

export type { FontFamilies };

/** Where fonts come from. Those given here are preferred to the system's: first `data`, then `files`, then `dirs`. */
export interface FontOptions {
  /** Paths of TTF, OTF, TTC, WOFF or WOFF2 files. */
  readonly files?: readonly string[];
  /** Folders that are searched for such files, with their subfolders. */
  readonly dirs?: readonly string[];
  /** The contents of such files. */
  readonly data?: readonly Uint8Array[];
  /** Whether to use the fonts that are installed. True by default; with false the output is the same everywhere. */
  readonly system?: boolean;
  readonly families?: FontFamilies;
}
