import { bytesOf } from '../../base/realms.js';
import type { FaceLabel } from '../../text/fonts/face.js';
import type { FontFamilies } from '../../text/fonts/source.js';
import * as is from './rules.js';

export type { FontFamilies };

/** A font file under a family name of the caller's choice. */
export interface NamedFontFile extends FaceLabel {
  readonly path: string;
}

export interface NamedFontData extends FaceLabel {
  readonly data: Uint8Array | ArrayBuffer;
}

/** Where fonts come from. Those given here are preferred to the system's: first `data`, then `files`, then `dirs`. */
export interface FontOptions {
  /** Paths of TTF, OTF, TTC, WOFF or WOFF2 files. */
  readonly files?: readonly (string | NamedFontFile)[];
  /** Folders that are searched for such files, with their subfolders. */
  readonly dirs?: readonly string[];
  /** The contents of such files. */
  readonly data?: readonly (Uint8Array | ArrayBuffer | NamedFontData)[];
  /** Whether to use the fonts that are installed. True by default; with false the output is the same everywhere. */
  readonly system?: boolean;
  readonly families?: FontFamilies;
}

const LABEL_RULES: is.Validators<FaceLabel> = {
  name: is.rule('a family name', (value) => typeof value === 'string' && value.trim() !== ''),
  weight: is.between(1, 1000),
  style: is.oneOf(['normal', 'italic', 'oblique']),
};

/** A list of fonts, each of them plain, or under `key` in an object that names it. */
export function listOfFonts(key: string, plain: is.Validator): is.Validator {
  const named = is.record({ ...LABEL_RULES, [key]: plain }, ['name', key]);
  const isNamed = (value: unknown): boolean =>
    typeof value === 'object' && value !== null && !bytesOf(value) && ('name' in value || key in value);
  return is.listOf((value, name) => (isNamed(value) ? named : plain)(value, name));
}

export const FONT_RULES: is.Validators<FontOptions> = {
  files: listOfFonts('path', is.path),
  dirs: is.listOf(is.path),
  data: listOfFonts('data', is.bytes),
  system: is.flag,
  families: is.record({
    default: is.text,
    serif: is.text,
    sansSerif: is.text,
    monospace: is.text,
    cursive: is.text,
    fantasy: is.text,
  }),
};
