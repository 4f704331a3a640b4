// Data URLs, as the Fetch standard reads them. The media type is ignored: content tells more.

const BASE64_ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const [SKIPPED, INVALID] = [64, 128];
const BASE64_VALUES = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (' \t\n\f\r='.includes(character)) return SKIPPED;
  return BASE64_ALPHABET.includes(character) ? BASE64_ALPHABET.indexOf(character) : INVALID;
});
const PERCENT = 0x25;

export function isDataUrl(href: string): boolean {
  return /^data:/i.test(href);
}

export function decodeDataUrl(url: string): Uint8Array | undefined {
  const comma = url.indexOf(',');
  if (comma < 0) return undefined;
  const isBase64 = /^\s*base64\s*$/i.test(url.slice(url.lastIndexOf(';', comma) + 1, comma));
  // A raw `#` should end the data, but in hand-written SVG it starts a colour, so only base64 is cut there.
  const fragment = isBase64 ? url.indexOf('#', comma) : -1;
  const body = url.slice(comma + 1, fragment < 0 ? url.length : fragment);
  const bytes = new TextEncoder().encode(body);
  const unescaped = body.includes('%') ? percentDecodeInPlace(bytes) : bytes;
  return isBase64 ? base64DecodeInPlace(unescaped) : unescaped;
}

/** Text with a broken escape is left as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function percentDecodeInPlace(bytes: Uint8Array): Uint8Array {
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const value = bytes[i] === PERCENT ? hexDigit(bytes[i + 1]) * 16 + hexDigit(bytes[i + 2]) : Number.NaN;
    if (Number.isNaN(value)) {
      bytes[length++] = bytes[i];
    } else {
      bytes[length++] = value;
      i += 2;
    }
  }
  return bytes.subarray(0, length);
}

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x61 + 10 : Number.NaN;
}

/** Node 20's `atob` is JavaScript that builds a string, and many times slower than this. */
function base64DecodeInPlace(bytes: Uint8Array): Uint8Array | undefined {
  let length = 0;
  let pending = 0;
  let pendingBits = 0;
  for (let i = 0; i < bytes.length; i++) {
    const value = BASE64_VALUES[bytes[i]];
    if (value === INVALID) return undefined;
    if (value === SKIPPED) continue;
    pending = (pending << 6) | value;
    pendingBits += 6;
    if (pendingBits >= 8) {
      pendingBits -= 8;
      bytes[length++] = pending >> pendingBits;
    }
  }
  return bytes.subarray(0, length);
}
