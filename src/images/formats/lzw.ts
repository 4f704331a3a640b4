// GIF's LZW. A new code stands for the last string and the first byte of the next. Those lie side by side in the
// output, so the dictionary needs only a place and a length for each code.
import { DamagedFile } from '../../base/codec.js';

const WIDEST_CODE = 12;
const MOST_CODES = 2 ** WIDEST_CODE;

/** Gives fewer than `length` bytes if the data ends early or stops making sense. */
export function expandLzw(data: Uint8Array, literalBits: number, length: number): Uint8Array {
  if (!(literalBits >= 1 && literalBits <= 8)) throw new DamagedFile();
  const clear = 1 << literalBits;
  const end = clear + 1;
  const output = new Uint8Array(length);
  const starts = new Uint32Array(MOST_CODES);
  const lengths = new Uint16Array(MOST_CODES);
  let [written, read, pending, pendingBits] = [0, 0, 0, 0];
  // The code `newest` is made as soon as its string has been written, one byte before that is complete.
  let [newest, width] = [end, literalBits + 1];
  while (written < length) {
    for (; pendingBits < width && read < data.length; pendingBits += 8) pending |= data[read++] << pendingBits;
    const code = pending & ((1 << width) - 1);
    if (pendingBits < width || code === end || code > newest) break;
    pending >>= width;
    pendingBits -= width;
    if (code === clear) {
      newest = end;
      width = literalBits + 1;
      continue;
    }
    const start = written;
    if (code < clear) output[written++] = code;
    else for (let from = starts[code], to = written + lengths[code]; written < to; ) output[written++] = output[from++];
    if (newest === MOST_CODES - 1) continue;
    newest++;
    starts[newest] = start;
    lengths[newest] = written - start + 1;
    if (newest >= 1 << width) width++;
  }
  return output.subarray(0, written);
}
