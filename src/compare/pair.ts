import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';

/** The two images of a comparison. */
export interface Pair {
  readonly actual: RgbaImage;
  /** Undefined if the baseline is missing. */
  readonly reference: RgbaImage | undefined;
  readonly warnings: readonly Warning[];
  /** Added to the verdict's message. */
  readonly remark?: string;
  /** The files that `actual` was made from, which a baseline must not replace. */
  readonly sources?: readonly string[];
}
