import { concatenate, tagAt, viewOf } from '../../base/bytes.js';
import { DamagedFile } from '../../base/codec.js';
import { COST } from '../../base/costs.js';
import { loadWasm } from '../../base/wasm.js';
import { readIccProfile } from '../color/icc.js';
import type { EncodedImage } from '../encoded.js';
import { exifOrientation } from '../orientation.js';
import { decodeJpeg } from './libjpeg.js';

const MARKER = 0xff;
const [FIRST_FRAME, FIRST_RESTART, START_OF_IMAGE] = [0xc0, 0xd0, 0xd8];
const [HUFFMAN_TABLES, START_OF_SCAN, END_OF_IMAGE, EXIF_SEGMENT, ICC_SEGMENT] = [0xc4, 0xda, 0xd9, 0xe1, 0xe2];
/** In the range of the start-of-frame markers, but something else. */
const NOT_FRAMES = [HUFFMAN_TABLES, 0xc8, 0xcc];

interface Header {
  width: number;
  height: number;
  isGray: boolean;
  orientation?: number;
  /** A profile comes in numbered pieces. */
  readonly profile: Uint8Array[];
}

export async function openJpeg(bytes: Uint8Array): Promise<EncodedImage> {
  const { width, height, isGray, orientation, profile } = readHeader(bytes);
  const { usable, hasEnd } = pictureIn(bytes);
  await loadWasm('jpeg');
  return {
    pixels: width * height,
    // Each scan of a progressive file goes over the whole picture, and a few bytes make one.
    effort: COST.jpegPixel + COST.jpegScanPixel * countScans(usable),
    orientation,
    readProfile: () => (profile.length > 0 ? readIccProfile(concatenate(profile.filter(Boolean)), isGray) : undefined),
    decode: (sandbox) => ({ ...decodeJpeg(usable, width, height, sandbox('jpeg')), isCutShort: !hasEnd }),
  };
}

interface Segment {
  readonly type: number;
  /** Where its marker is. */
  readonly start: number;
  /** Past the end of a file that is cut off inside it. */
  readonly end: number;
}

/** Up to the end of the picture. Coded data, in which 0xff is followed by a zero, and stray bytes are passed over. */
function* segmentsOf(bytes: Uint8Array): Generator<Segment> {
  for (let start = 2, type = 0; start + 1 < bytes.length && type !== END_OF_IMAGE; ) {
    type = bytes[start] === MARKER ? bytes[start + 1] : 0;
    if (type < FIRST_FRAME || type === MARKER || (type >= FIRST_RESTART && type <= START_OF_IMAGE)) {
      start++;
      continue;
    }
    const length = type === END_OF_IMAGE ? 0 : Math.max((bytes[start + 2] << 8) | bytes[start + 3], 2);
    yield { type, start, end: start + 2 + length };
    start += 2 + length;
  }
}

/** The segments before the first scan. */
function readHeader(bytes: Uint8Array): Header {
  const view = viewOf(bytes);
  const header: Header = { width: 0, height: 0, isGray: false, profile: [] };
  for (const { type, start, end } of segmentsOf(bytes)) {
    if (type === START_OF_SCAN) return header;
    if (type >> 4 === FIRST_FRAME >> 4 && !NOT_FRAMES.includes(type)) {
      header.height = view.getUint16(start + 5);
      header.width = view.getUint16(start + 7);
      header.isGray = bytes[start + 9] === 1;
    } else if (type === EXIF_SEGMENT && tagAt(bytes, start + 4) === 'Exif') {
      header.orientation ??= exifOrientation(bytes.subarray(start + 10, end));
    } else if (type === ICC_SEGMENT && tagAt(bytes, start + 4) === 'ICC_') {
      header.profile[view.getUint8(start + 16)] = bytes.subarray(start + 18, end);
    }
  }
  throw new DamagedFile();
}

/**
 * Without what follows the picture, such as a phone's video or gain map, and without a last segment that is cut off,
 * since to libjpeg half a table is a fatal error.
 */
function pictureIn(bytes: Uint8Array): { usable: Uint8Array; hasEnd: boolean } {
  for (const { type, start, end } of segmentsOf(bytes)) {
    if (type === END_OF_IMAGE) return { usable: bytes.subarray(0, end), hasEnd: true };
    if (end > bytes.length) return { usable: bytes.subarray(0, start), hasEnd: false };
  }
  return { usable: bytes, hasEnd: false };
}

/** Markers inside segments count too, so that there are no fewer however libjpeg reads a damaged file. */
function countScans(bytes: Uint8Array): number {
  let scans = 0;
  for (let i = 1; i < bytes.length; i++) if (bytes[i] === START_OF_SCAN && bytes[i - 1] === MARKER) scans++;
  return scans;
}
