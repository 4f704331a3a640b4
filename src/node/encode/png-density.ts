// sharp can write a density only together with an EXIF block, which adds a sixth to an icon's size and half to its
// time. libvips always writes a pHYs chunk, so that one is replaced where it stands.
import { densityChunk } from '../../api/png/chunks.js';

const LENGTH_BYTES = 4;

export function setPngDensity(png: Buffer, dpi: number): Buffer {
  const type = png.indexOf('pHYs');
  if (type >= 0 && type < png.indexOf('IDAT')) png.set(densityChunk(dpi), type - LENGTH_BYTES);
  return png;
}
