import { tagAt, viewOf } from '../base/bytes.js';
import { COST } from '../base/costs.js';
import type { RgbaImage } from '../base/image.js';
import { type Codec, DamagedImage, type EncodedImage } from './codec.js';
import { exifOrientation, orient } from './orientation.js';

const [MARKER, START_OF_SCAN, END_OF_IMAGE, EXIF_SEGMENT] = [0xff, 0xda, 0xd9, 0xe1];
/** In the range of the start-of-frame markers, but something else. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];
/** TurboJPEG's pixel formats. */
const [AS_RGBA, AS_CMYK] = [7, 11];

interface Header {
  readonly width: number;
  readonly height: number;
  readonly isCmyk: boolean;
  readonly orientation: number;
}

export function openJpeg(bytes: Uint8Array): EncodedImage {
  const header = readHeader(bytes);
  const { scans, isCutShort } = surveyScans(bytes);
  return {
    codec: 'jpeg-turbo',
    pixels: header.width * header.height,
    // Each scan of a progressive file goes over the whole picture, and a few bytes make one.
    effort: COST.jpegPixel + COST.jpegScanPixel * scans,
    isCutShort,
    decode: (codec) => orient(decodeJpeg(bytes, header, codec), header.orientation),
  };
}

function readHeader(bytes: Uint8Array): Header {
  const view = viewOf(bytes);
  let orientation: number | undefined;
  for (let offset = 2; ; ) {
    const type = view.getUint8(offset + 1);
    if (bytes[offset] !== MARKER || type === MARKER || type === 0) {
      offset++;
      continue;
    }
    if (type >> 4 === 0xc && !NOT_FRAMES.includes(type)) {
      const [height, width] = [view.getUint16(offset + 5), view.getUint16(offset + 7)];
      return { width, height, isCmyk: bytes[offset + 9] === 4, orientation: orientation ?? 1 };
    }
    const end = offset + 2 + view.getUint16(offset + 2);
    if (type === EXIF_SEGMENT && tagAt(bytes, offset + 4) === 'Exif') {
      orientation ??= exifOrientation(bytes.subarray(offset + 10, end));
    }
    offset = end;
  }
}

function surveyScans(bytes: Uint8Array): { scans: number; isCutShort: boolean } {
  let [scans, isCutShort] = [0, true];
  for (let i = 1; i < bytes.length; i++) {
    if (bytes[i - 1] !== MARKER) continue;
    if (bytes[i] === START_OF_SCAN) [scans, isCutShort] = [scans + 1, true];
    else if (bytes[i] === END_OF_IMAGE) isCutShort = false;
  }
  return { scans, isCutShort };
}

function decodeJpeg(bytes: Uint8Array, { width, height, isCmyk }: Header, codec: Codec): RgbaImage {
  const input = codec.copyIn(bytes);
  const decoder = codec.call('tjInitDecompress');
  const found = codec.allocate(16);
  codec.call('tjDecompressHeader3', decoder, input, bytes.length, found, found + 4, found + 8, found + 12);
  const [foundWidth, foundHeight] = codec.integersAt(found, 2);
  if (foundWidth !== width || foundHeight !== height) throw new DamagedImage();
  const output = codec.allocate(width * height * 4);
  // A fatal error throws. The status tells of lesser ones, such as stray bytes, which browsers forgive too.
  codec.call('tjDecompress2', decoder, input, bytes.length, output, width, 0, height, isCmyk ? AS_CMYK : AS_RGBA, 0);
  const image = codec.imageAt(output, width, height);
  if (isCmyk) inkToLight(image.data);
  return image;
}

/** CMYK without a profile, as Chromium shows it. Files follow Adobe in storing 255 for no ink. */
function inkToLight(data: Uint8ClampedArray): void {
  for (let i = 0; i < data.length; i += 4) {
    const unblackened = data[i + 3] / 255;
    data[i] *= unblackened;
    data[i + 1] *= unblackened;
    data[i + 2] *= unblackened;
    data[i + 3] = 255;
  }
}
