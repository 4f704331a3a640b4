import type { Input } from '../api/loaded.js';
import { checker, OPTION_RULES } from '../api/options/check.js';
import type { Options } from '../api/options/options.js';
import * as is from '../api/options/rules.js';
import type { RgbaImage } from '../base/image.js';
import { bytesOf, isUrl } from '../base/realms.js';
import type { Region } from '../render/settings.js';
import type { Tolerance } from './difference.js';
import { RENDERERS, type RendererName } from './renderers/protocol.js';
import type { ComparisonPlan } from './result.js';

/** A document; or an image, as pixels, as the bytes of a file or as its `file:` URL. */
export type Subject = Input | RgbaImage;

/** The path or `file:` URL of an image or an SVG file, the bytes of either, SVG markup, or pixels. */
export type Reference = string | URL | Uint8Array | ArrayBuffer | RgbaImage;

export interface CompareOptions extends Options {
  /** What the drawing should look like. Default: what another renderer draws at the same size. */
  readonly reference?: Reference;
  /** The other renderer. Default: `librsvg`. */
  readonly against?: RendererName;
  /**
   * Any other renderer: a command line, or a program and its arguments, with `{input}`, `{output}`, `{width}`,
   * `{height}` and `{time}`. No shell runs it.
   */
  readonly againstCommand?: string | readonly string[];
  /** Writes the drawing to the path in `reference`, as PNG, unless that file has the same pixels. */
  readonly update?: boolean;
  /** How much is put down to antialiasing. Default: `loose` against a renderer, `tight` against a `reference`. */
  readonly tolerance?: Tolerance;
  /** Forgives nothing along edges, and makes the default threshold 0. */
  readonly exact?: boolean;
  /** How far a channel may be off, out of 255, before a pixel differs. Default: 8. */
  readonly threshold?: number;
  /** How many pixels may differ. With neither this nor `maxRatio`, none may. */
  readonly maxPixels?: number;
  /** What share of the pixels may differ, from 0 to 1. */
  readonly maxRatio?: number;
  /** What is left out of the comparison: rectangles in the image's pixels, and elements by a CSS selector. */
  readonly ignore?: string | Region | readonly (string | Region)[];
}

export interface CompareFilesOptions extends Omit<CompareOptions, 'reference'> {
  /** A folder that mirrors the inputs' tree with PNG or SVG files, or the file for a single input. */
  readonly reference?: string;
  /** Makes a failure of each file in the folder of references that has no input. */
  readonly failOnMissing?: boolean;
  /** A folder for a `NAME.diff.png` of each failure. */
  readonly diff?: string;
  /** A folder for an HTML report. */
  readonly report?: string;
  /** A file for a JUnit XML report. */
  readonly junit?: string;
  /** How many files are under way at once. Default: one for each core up to 8, or 1 with a `timeout`. */
  readonly jobs?: number;
  /** Called once, before the first comparison. */
  readonly onPlan?: (plan: ComparisonPlan) => void;
}

const ignored: is.Validator = (value, name) => (typeof value === 'object' ? OPTION_RULES.region : is.text)(value, name);

const COMPARE_RULES: is.Validators<CompareOptions> = {
  ...OPTION_RULES,
  reference: is.rule(
    'a path, a file: URL, markup, the bytes of a file or { width, height, data }',
    (value) =>
      (typeof value === 'string' && value !== '') ||
      (isUrl(value) && value.protocol === 'file:') ||
      bytesOf(value) !== undefined ||
      is.isImage(value),
  ),
  against: is.oneOf(RENDERERS),
  againstCommand: (value, name) => (Array.isArray(value) ? is.listOf(is.text) : is.text)(value, name),
  update: is.flag,
  tolerance: is.oneOf(['tight', 'loose']),
  exact: is.flag,
  threshold: is.between(0, 255),
  maxPixels: is.integer(0),
  maxRatio: is.between(0, 1),
  ignore: (value, name) => (Array.isArray(value) ? is.listOf(ignored) : ignored)(value, name),
};

export const checkCompareOptions = checker<CompareOptions>(COMPARE_RULES);

export const checkCompareFilesOptions = checker<CompareFilesOptions>({
  ...COMPARE_RULES,
  reference: is.path,
  failOnMissing: is.flag,
  diff: is.path,
  report: is.path,
  junit: is.path,
  jobs: is.integer(1),
  onPlan: is.callback,
});

/** The part that `render` takes. */
export function drawingOptions(options: CompareOptions): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(OPTION_RULES, name)));
}
