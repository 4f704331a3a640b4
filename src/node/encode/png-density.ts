// sharp can write a density only together with an EXIF block, which adds a sixth to an icon's size and half to its
// time. libvips always writes a pHYs chunk, so that one is corrected in place.

const METRES_PER_INCH = 0.0254;
/** A chunk is its length (4 bytes), type (4), data and CRC (4). This one's data is x (4), y (4) and a unit (1). */
const DATA_BYTES = 9;

export function setPngDensity(png: Buffer, dpi: number): Buffer {
  const type = png.indexOf('pHYs');
  if (type < 0 || type > png.indexOf('IDAT')) return png;
  const data = type + 4;
  const pixelsPerMetre = Math.round(dpi / METRES_PER_INCH);
  png.writeUInt32BE(pixelsPerMetre, data);
  png.writeUInt32BE(pixelsPerMetre, data + 4);
  png.writeUInt32BE(crc32(png.subarray(type, data + DATA_BYTES)), data + DATA_BYTES);
  return png;
}

/** Bit by bit, which is enough for 13 bytes. Node has `zlib.crc32` only from 20.15 on. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
