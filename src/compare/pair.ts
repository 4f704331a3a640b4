import type { Loaded, ReadRequest } from '../api/loaded.js';
import type { Options } from '../api/options/options.js';
import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';

/** A side that scanvert drew, and so can look into. */
export interface Drawing {
  readonly options: Options;
  readonly warnings: readonly Warning[];
  /** Reads its document once more. */
  read(request: ReadRequest): Promise<Loaded>;
}

/** The two images of a comparison. */
export interface Pair {
  readonly actual: RgbaImage;
  /** Undefined if the baseline is missing. */
  readonly reference: RgbaImage | undefined;
  readonly warnings: readonly Warning[];
  readonly drawings: { readonly actual?: Drawing; readonly reference?: Drawing };
  /** Added to the verdict's message. */
  readonly remark?: string;
  /** The files that `actual` was made from, which a baseline must not replace. */
  readonly sources?: readonly string[];
}
