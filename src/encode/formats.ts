import { ScanvertError } from '../base/errors.js';

export const FORMATS = [
  'png',
  'jpeg',
  'webp',
  'avif',
  'tiff',
  'gif',
  'ico',
  'icns',
  'bmp',
  'pbm',
  'pgm',
  'packed',
  'raw',
] as const;

/** Neither `raw`, which is rows of straight RGBA bytes, nor `packed`, with 1 to 8 bits for each pixel, has a header. */
export type Format = (typeof FORMATS)[number];

export const CHROMA_SUBSAMPLINGS = ['4:4:4', '4:2:0'] as const;
export const ENCODERS = ['auto', 'once', 'sharp'] as const;

/** How pixels become a file. */
export interface Encoding {
  /** Default: `png`. */
  readonly format?: Format;
  /** From 1 to 100, for JPEG (default 90), WebP (90) and AVIF (60). At 100, WebP and AVIF are lossless. */
  readonly quality?: number;
  /** Has a JPEG appear coarse at first, and sharpen as it loads. */
  readonly progressive?: boolean;
  /** Takes mozjpeg's settings for a JPEG, which is then smaller, slower to make, and progressive. */
  readonly mozjpeg?: boolean;
  /** For JPEG and AVIF: `4:2:0` keeps colour at half the resolution, which smears coloured edges. Default: `4:4:4`. */
  readonly chromaSubsampling?: (typeof CHROMA_SUBSAMPLINGS)[number];
  /** PNG's deflate level, from 0 (fastest) to 9 (smallest). The pixels are the same at every level. */
  readonly compression?: number;
  /**
   * Who writes a plain PNG. By default it is sharp, unless the image is so small that sharp's fixed cost would be most
   * of the job, or too large to hold. `once` is for a process that makes one image, and counts loading sharp too.
   */
  readonly encoder?: (typeof ENCODERS)[number];
  /** Gives a PNG a palette, which makes it small: of 256 colours, or of at most so many. */
  readonly palette?: boolean | number;
  /** For ICO and ICNS: the sides of the square images in the file. */
  readonly sizes?: readonly number[];
  /** Sizes a document given in physical units, and is written to the file. Default: 96. */
  readonly dpi?: number;
}

export const DEFAULT_DPI = 96;

export function pixelsPerMetre(dpi: number): number {
  return Math.round(dpi / 0.0254);
}

interface FormatTraits {
  /** The first is the one that output names get. */
  readonly extensions: readonly string[];
  readonly longestSide: number;
  /** Default: `image/` and the format's name. */
  readonly mimeType?: string;
  /** For a file that holds no true colour: its number of greys, unless the options say otherwise. */
  readonly levels?: number;
  /** For a file that holds one picture at several sizes. */
  readonly icon?: IconSizes;
  /** For a file that can move: the milliseconds in which it counts time. */
  readonly tick?: number;
}

interface IconSizes {
  readonly usual: readonly number[];
  /** The only sides that its images can have. */
  readonly allowed?: readonly number[];
}

const TRAITS: Readonly<Record<Format, FormatTraits>> = {
  png: { extensions: ['png'], longestSide: 10_000_000 },
  jpeg: { extensions: ['jpg', 'jpeg'], longestSide: 65_500 },
  webp: { extensions: ['webp'], longestSide: 16_383, tick: 1 },
  avif: { extensions: ['avif'], longestSide: 16_384 },
  tiff: { extensions: ['tiff', 'tif'], longestSide: 10_000_000 },
  gif: { extensions: ['gif'], longestSide: 65_535, tick: 10 },
  ico: {
    extensions: ['ico'],
    longestSide: 256,
    mimeType: 'image/vnd.microsoft.icon',
    icon: { usual: [16, 32, 48, 256] },
  },
  icns: {
    extensions: ['icns'],
    longestSide: 1024,
    mimeType: 'image/x-icns',
    icon: { usual: [16, 32, 64, 128, 256, 512, 1024], allowed: [16, 32, 48, 64, 128, 256, 512, 1024] },
  },
  bmp: { extensions: ['bmp'], longestSide: Infinity },
  pbm: { extensions: ['pbm'], longestSide: Infinity, mimeType: 'image/x-portable-bitmap', levels: 2 },
  pgm: { extensions: ['pgm'], longestSide: Infinity, mimeType: 'image/x-portable-graymap', levels: 256 },
  packed: { extensions: ['bin', 'packed'], longestSide: Infinity, mimeType: 'application/octet-stream', levels: 256 },
  raw: { extensions: ['raw', 'rgba'], longestSide: Infinity, mimeType: 'application/octet-stream' },
};

export function extensionOf(format: Format): string {
  return TRAITS[format].extensions[0];
}

export function mimeTypeOf(format: Format): string {
  return TRAITS[format].mimeType ?? `image/${format}`;
}

export function levelsOf(format: Format = 'png'): number | undefined {
  return TRAITS[format].levels;
}

export function iconSizesOf(format: Format = 'png'): IconSizes | undefined {
  return TRAITS[format].icon;
}

export function tickOf(format: Format): number | undefined {
  return TRAITS[format].tick;
}

export function formatOfPath(path: string): Format | undefined {
  const extension = extensionInPath(path).slice(1).toLowerCase();
  return FORMATS.find((format) => TRAITS[format].extensions.includes(extension));
}

export function checkFits(format: Format, { width, height }: { width: number; height: number }): void {
  const { longestSide, icon } = TRAITS[format];
  if (icon?.allowed && !(width === height && icon.allowed.includes(width))) {
    const holds = `squares of ${icon.allowed.join(', ')} pixels`;
    throw new ScanvertError('encode-failed', `${format} holds only ${holds}, but the image is ${width} x ${height}`);
  }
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
