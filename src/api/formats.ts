import { ScanvertError } from '../base/errors.js';

export const FORMATS = ['png', 'jpeg', 'webp', 'avif', 'tiff', 'gif', 'raw'] as const;

/** `raw` is rows of straight RGBA bytes, with no header. */
export type Format = (typeof FORMATS)[number];

/** How pixels become a file. */
export interface Encoding {
  /** Default: `png`. */
  readonly format?: Format;
  /** From 1 to 100, for JPEG (default 90), WebP (90) and AVIF (60). At 100, WebP and AVIF are lossless. */
  readonly quality?: number;
  /** PNG's deflate level, from 0 (fastest) to 9 (smallest). The pixels are the same at every level. */
  readonly compression?: number;
  /** Sizes a document given in physical units, and is written to the file. Default: 96. */
  readonly dpi?: number;
}

export const DEFAULT_DPI = 96;

interface FormatTraits {
  /** The first is the one that output names get. */
  readonly extensions: readonly string[];
  readonly longestSide: number;
}

const TRAITS: Readonly<Record<Format, FormatTraits>> = {
  png: { extensions: ['png'], longestSide: 10_000_000 },
  jpeg: { extensions: ['jpg', 'jpeg'], longestSide: 65_500 },
  webp: { extensions: ['webp'], longestSide: 16_383 },
  avif: { extensions: ['avif'], longestSide: 16_384 },
  tiff: { extensions: ['tiff', 'tif'], longestSide: 10_000_000 },
  gif: { extensions: ['gif'], longestSide: 65_535 },
  raw: { extensions: ['raw', 'rgba'], longestSide: Infinity },
};

export function extensionOf(format: Format): string {
  return TRAITS[format].extensions[0];
}

export function formatOfPath(path: string): Format | undefined {
  const extension = extensionInPath(path).slice(1).toLowerCase();
  return FORMATS.find((format) => TRAITS[format].extensions.includes(extension));
}

export function checkFits(format: Format, { width, height }: { width: number; height: number }): void {
  const { longestSide } = TRAITS[format];
  if (Math.max(width, height) <= longestSide) return;
  throw new ScanvertError(
    'encode-failed',
    `${format} holds at most ${longestSide} pixels a side, but the image is ${width} x ${height}. Choose a smaller size or another format`,
  );
}

/** With its dot. A name that only starts with one has none. */
function extensionInPath(path: string): string {
  return /[^\\/](\.[^.\\/]*)$/.exec(path)?.[1] ?? '';
}
