import { decode } from '../../xml/encoding.js';

const LONGEST_CHARSET_RULE = 64;

/** A byte-order mark decides, else `@charset`, else it is UTF-8. */
export function decodeSheet(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfeff || mark === 0xfffe) return decode(bytes, mark === 0xfeff ? 'utf-16be' : 'utf-16le', false);
  const label = /^@charset "([^"]*)";/.exec(String.fromCharCode(...bytes.subarray(0, LONGEST_CHARSET_RULE)))?.[1];
  try {
    // A rule that reads as ASCII is not in UTF-16, whatever it says.
    if (label && !new TextDecoder(label).encoding.startsWith('utf')) return decode(bytes, label, false);
  } catch {
    // An unknown label counts as none.
  }
  return new TextDecoder().decode(bytes);
}
