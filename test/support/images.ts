import { Budget } from '../../src/base/budget.js';
import { fileTypeOf } from '../../src/base/file-type.js';
import { decodeImage } from '../../src/images/decode.js';
import { damageTo, openImage } from '../../src/images/open.js';
import { orient } from '../../src/images/orientation.js';

/** The upright picture, or the reason why there is none. */
export async function decode(bytes, admit = () => {}, budget = new Budget()) {
  const type = fileTypeOf(bytes);
  const encoded = await openImage(bytes, type);
  if (typeof encoded === 'string') return encoded;
  const image = decodeImage(encoded, bytes.length, admit, budget);
  return image ? { ...image, ...orient(image, image.orientation) } : damageTo(type);
}

export function pixelAt({ width, data }, x, y) {
  return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}
