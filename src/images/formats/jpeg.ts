import { concatenate, tagAt, viewOf } from '../../base/bytes.js';
import { COST } from '../../base/costs.js';
import { loadWasm } from '../../base/wasm.js';
import { readIccProfile } from '../color/icc.js';
import type { EncodedImage } from '../encoded.js';
import { exifOrientation } from '../orientation.js';
import { decodeJpeg } from './libjpeg.js';

const MARKER = 0xff;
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
  const { scans, hasEnd, usable } = surveyScans(bytes);
  await loadWasm('jpeg');
  return {
    pixels: width * height,
    // Each scan of a progressive file goes over the whole picture, and a few bytes make one.
    effort: COST.jpegPixel + COST.jpegScanPixel * scans,
    orientation,
    readProfile: () => (profile.length > 0 ? readIccProfile(concatenate(profile.filter(Boolean)), isGray) : undefined),
    decode: (sandbox) => ({ ...decodeJpeg(usable, width, height, sandbox('jpeg')), isCutShort: !hasEnd }),
  };
}

/** The segments before the first scan. Stray bytes between them are passed over. */
function readHeader(bytes: Uint8Array): Header {
  const view = viewOf(bytes);
  const header: Header = { width: 0, height: 0, isGray: false, profile: [] };
  for (let offset = 2; ; ) {
    const type = view.getUint8(offset + 1);
    if (bytes[offset] !== MARKER || type === MARKER || type === 0) {
      offset++;
      continue;
    }
    if (type === START_OF_SCAN) return header;
    const end = offset + 2 + view.getUint16(offset + 2);
    if (type >> 4 === 0xc && !NOT_FRAMES.includes(type)) {
      header.height = view.getUint16(offset + 5);
      header.width = view.getUint16(offset + 7);
      header.isGray = bytes[offset + 9] === 1;
    } else if (type === EXIF_SEGMENT && tagAt(bytes, offset + 4) === 'Exif') {
      header.orientation ??= exifOrientation(bytes.subarray(offset + 10, end));
    } else if (type === ICC_SEGMENT && tagAt(bytes, offset + 4) === 'ICC_') {
      header.profile[view.getUint8(offset + 16)] = bytes.subarray(offset + 18, end);
    }
    offset = end;
  }
}

/** `usable` leaves out a last segment that is cut off, since to libjpeg half a table is a fatal error. */
function surveyScans(bytes: Uint8Array): { scans: number; hasEnd: boolean; usable: Uint8Array } {
  let [scans, hasEnd, lastSegment] = [0, false, 0];
  for (let i = 1; i < bytes.length; i++) {
    if (bytes[i - 1] !== MARKER) continue;
    if (bytes[i] === START_OF_SCAN) [scans, hasEnd] = [scans + 1, false];
    else if (bytes[i] === END_OF_IMAGE) hasEnd = true;
    if (bytes[i] === START_OF_SCAN || bytes[i] === HUFFMAN_TABLES) lastSegment = i - 1;
  }
  const isWhole = hasEnd || lastSegment + 2 + bytes[lastSegment + 2] * 256 + bytes[lastSegment + 3] <= bytes.length;
  return { scans, hasEnd, usable: isWhole ? bytes : bytes.subarray(0, lastSegment) };
}
