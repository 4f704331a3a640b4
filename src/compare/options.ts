import { checker, OPTION_RULES } from '../api/options/check.js';
import type { Options } from '../api/options/options.js';
import * as is from '../api/options/rules.js';
import type { RgbaImage } from '../base/image.js';

/** The path or `file:` URL of an image, the bytes of an image file, or pixels. */
export type Reference = string | URL | Uint8Array | RgbaImage;

export interface CompareOptions extends Options {
  /** What the drawing should look like. Default: what librsvg draws at the same size. */
  readonly reference?: Reference;
  /** Writes the drawing to the path in `reference`, as PNG, unless that file has the same pixels. */
  readonly update?: boolean;
  /** Forgives nothing along edges, and makes the default threshold 0. */
  readonly exact?: boolean;
  /** How far a channel may be off, out of 255, before a pixel differs. Default: 8. */
  readonly threshold?: number;
  /** How many pixels may differ. With neither this nor `maxRatio`, none may. */
  readonly maxPixels?: number;
  /** What share of the pixels may differ, from 0 to 1. */
  readonly maxRatio?: number;
}

export interface CompareFilesOptions extends Omit<CompareOptions, 'reference'> {
  /** A folder that mirrors the inputs' tree with PNG files, or the image for a single input. */
  readonly reference?: string;
  /** A folder for a `NAME.diff.png` of each failure. */
  readonly diff?: string;
  /** A folder for an HTML report. */
  readonly report?: string;
  /** A file for a JUnit XML report. */
  readonly junit?: string;
}

const COMPARE_RULES: is.Rules<CompareOptions> = {
  ...OPTION_RULES,
  reference: is.rule(
    'a path, a file: URL, the bytes of an image or { width, height, data }',
    (value) =>
      (typeof value === 'string' && value !== '') ||
      (value instanceof URL && value.protocol === 'file:') ||
      value instanceof Uint8Array ||
      is.isImage(value),
  ),
  update: is.flag,
  exact: is.flag,
  threshold: is.between(0, 255),
  maxPixels: is.integer(0),
  maxRatio: is.between(0, 1),
};

export const checkCompareOptions = checker<CompareOptions>(COMPARE_RULES);

export const checkCompareFilesOptions = checker<CompareFilesOptions>({
  ...COMPARE_RULES,
  reference: is.path,
  diff: is.path,
  report: is.path,
  junit: is.path,
});
