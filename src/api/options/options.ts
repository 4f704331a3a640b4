import type { Limits } from '../../base/limits.js';
import type { WarningCode } from '../../base/warnings.js';
import type { Encoding } from '../../encode/formats.js';
import type { Framing, Quality } from '../../render/settings.js';
import type { FontOptions } from './fonts.js';
import type { ResourceOptions } from './links.js';

/** What a document means. A change to any of these reads it again. */
export interface ReadingOptions extends ResourceOptions, Pick<Encoding, 'dpi'> {
  /** Which SVG to draw, from 1, where markup wraps several. */
  readonly nth?: number;
  /** A stylesheet that is applied after the document's own. */
  readonly css?: string;
  /** The CSS colour that `currentColor` starts as. Default: black. */
  readonly color?: string;
  /** For `prefers-color-scheme` and `light-dark()`. Default: `light`. */
  readonly colorScheme?: 'light' | 'dark';
  /** Language tags that `systemLanguage` is matched against. Default: `['en']`. */
  readonly languages?: readonly string[];
  readonly fonts?: FontOptions;
  /** The second of its animation to draw, or `none` to leave animation out. Default: when it has settled. */
  readonly time?: number | 'none';
}

/** A moving image. Its first frame shows `time`, which is then 0 by default. */
export interface AnimationOptions {
  /** Has `convert` write all frames, as GIF unless `format` is `webp`. */
  readonly animate?: boolean;
  /** Frames for each second. Default: 25. */
  readonly fps?: number;
  /** In seconds. Default: the document's, up to 30. */
  readonly duration?: number;
  /** How often the file plays; 0 is for ever. Default: for ever if the document loops, and otherwise once. */
  readonly loop?: number;
}

/** What a call may cost, and what ends it. */
export interface ControlOptions {
  /** Makes the first warning an error. */
  readonly strict?: boolean;
  /** Warnings that stay warnings under `strict`. */
  readonly allow?: readonly WarningCode[];
  readonly limits?: Partial<Limits>;
  readonly signal?: AbortSignal;
  /** Milliseconds that one call, or one file of a batch, may take. */
  readonly timeout?: number;
  /** How many threads may draw one large image. Default: 1. */
  readonly threads?: number;
  /** Called during a long job: with the rows of a poster, or the frames of a moving image. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** Every function takes them all, so that one object can serve throughout a program. */
export interface Options extends ReadingOptions, Framing, Quality, Encoding, AnimationOptions, ControlOptions {
  /** Any CSS colour. Default: transparent, or white for JPEG and BMP. */
  readonly background?: string;
  /** Reduces the image to these 2 to 16 opaque CSS colours, on white unless there is a background. */
  readonly inks?: readonly string[];
}
