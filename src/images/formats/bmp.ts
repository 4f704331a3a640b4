// Windows and OS/2 bitmaps, alone or inside an icon. Like GIF, they need no sandbox.
import { viewOf } from '../../base/bytes.js';
import { DamagedFile } from '../../base/codec.js';
import { COST } from '../../base/costs.js';
import { readIccProfile } from '../color/icc.js';
import type { EncodedImage } from '../encoded.js';
import { type Bitmap, decodeBitmap } from './bmp-pixels.js';
import { paletteOf } from './palette.js';

const FILE_HEADER = 14;
/** The lengths of the versions of the header. */
const [CORE_HEADER, INFO_HEADER, HEADER_WITH_ALPHA, HEADER_WITH_PROFILE] = [12, 40, 56, 124];
const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6];
const DEPTHS_BY_COMPRESSION: Readonly<Record<number, readonly number[]>> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BIT_FIELDS]: [16, 32],
  [ALPHA_BIT_FIELDS]: [16, 32],
};
const EMBEDDED_PROFILE = 0x4d424544;

export function openBmp(file: Uint8Array): EncodedImage {
  const pixelsAt = viewOf(file).getUint32(10, true);
  return openBitmap(file.subarray(FILE_HEADER), false, pixelsAt > FILE_HEADER ? pixelsAt - FILE_HEADER : undefined);
}

/** `bytes` begin with the header. Unless `pixelsAt` says otherwise, the pixels follow the palette. */
export function openBitmap(bytes: Uint8Array, isIcon: boolean, pixelsAt?: number): EncodedImage {
  const view = viewOf(bytes);
  const headerBytes = view.getUint32(0, true);
  const isCore = headerBytes === CORE_HEADER;
  const field = (at: number): number => (at + 4 <= headerBytes ? view.getUint32(at, true) : 0);
  const width = isCore ? view.getUint16(4, true) : view.getInt32(4, true);
  const rows = isCore ? view.getUint16(6, true) : view.getInt32(8, true);
  // An icon counts the rows of its mask too.
  const height = Math.abs(rows) >>> (isIcon ? 1 : 0);
  const depth = view.getUint16(isCore ? 10 : 14, true);
  const compression = field(16);
  if (width <= 0 || height === 0 || !DEPTHS_BY_COMPRESSION[compression]?.includes(depth)) throw new DamagedFile();

  // The masks are at the same place whether or not the header reaches that far.
  const maskCount = compression === BIT_FIELDS ? 3 : compression === ALPHA_BIT_FIELDS ? 4 : 0;
  const masks = depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, isIcon ? 0xff000000 : 0];
  for (let i = 0; i < maskCount; i++) masks[i] = view.getUint32(INFO_HEADER + 4 * i, true);
  if (headerBytes >= HEADER_WITH_ALPHA) masks[3] = field(52);

  const layout = isCore ? 'bgr' : 'bgrx';
  const paletteAt = Math.max(headerBytes, maskCount > 0 ? INFO_HEADER + 4 * maskCount : 0);
  const paletteEnd = paletteAt + (depth <= 8 ? Math.min(field(32) || 2 ** depth, 2 ** depth) * layout.length : 0);
  const bitmap: Bitmap = {
    width,
    height,
    depth,
    isIcon,
    isTopDown: rows < 0,
    isRunLength: compression === RLE8 || compression === RLE4,
    masks,
    palette: paletteOf(bytes.subarray(paletteAt, paletteEnd), layout),
    data: bytes.subarray(pixelsAt ?? paletteEnd),
  };
  const hasProfile = headerBytes >= HEADER_WITH_PROFILE && field(56) === EMBEDDED_PROFILE;
  const profile = hasProfile ? bytes.subarray(field(112), field(112) + field(116)) : undefined;
  return {
    pixels: width * height,
    effort: COST.bmpPixel,
    readProfile: () => profile && readIccProfile(profile, false),
    decode: () => decodeBitmap(bitmap),
  };
}
