// Bytes to characters, as appendix F of the XML specification has it: a byte-order mark, else the layout of the
// first character, else the declaration, else UTF-8.
import { viewOf } from '../base/bytes.js';
import { quote, ScanvertError } from '../base/errors.js';
import type { WarningLog } from '../base/warnings.js';
import { Source } from './source.js';

/** Room for a licence comment before the declaration. */
const DECLARATION_REACH = 4096;
const DECLARATION = /^(?:\s|<!--(?:(?!-->)[\s\S])*-->)*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)/;

/** What a document can begin with. */
const FIRST_CHARACTERS = [...'\ufeff< \t\r\n'].map((character) => character.charCodeAt(0));

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });
const LENIENT_UTF8 = new TextDecoder();

export function decodeText(bytes: Uint8Array, warnings: WarningLog): string {
  const encoding = markedEncoding(bytes) ?? declaredEncoding(bytes, warnings) ?? 'utf-8';
  try {
    return encoding === 'utf-8' ? STRICT_UTF8.decode(bytes) : decode(bytes, encoding, true);
  } catch {
    const text = decode(bytes, encoding, false);
    warnings.add('invalid-encoding', `bytes that are not valid ${encoding} were read as U+FFFD`, undefined, () => {
      const source = new Source(text);
      return source.locate(Math.max(0, source.text.indexOf('\ufffd')));
    });
    return text;
  }
}

export function decode(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Outside a stream, some releases of Node read windows-1252 as ISO-8859-1 and lose the euro sign and the quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes.length < 4) return undefined;
  const [first, second] = [(bytes[0] << 8) | bytes[1], (bytes[2] << 8) | bytes[3]];
  if ((first === 0 && second !== 0) || (first !== 0 && second === 0)) {
    const isUtf32 = [false, true].some((littleEndian) =>
      FIRST_CHARACTERS.includes(viewOf(bytes).getUint32(0, littleEndian)),
    );
    throw new ScanvertError(
      'not-svg',
      isUtf32 ? 'the input is in UTF-32: save it as UTF-8' : 'the input is binary data, not SVG',
    );
  }
  if (first === 0xfeff || bytes[0] === 0) return 'utf-16be';
  if (first === 0xfffe || bytes[1] === 0) return 'utf-16le';
  return first === 0xefbb ? 'utf-8' : undefined;
}

function declaredEncoding(bytes: Uint8Array, warnings: WarningLog): string | undefined {
  if (bytes[0] === 0x3c && bytes[1] === 0x73) return undefined; // `<s`: most files have no prolog
  const label = DECLARATION.exec(LENIENT_UTF8.decode(bytes.subarray(0, DECLARATION_REACH)))?.[1];
  // A declaration that reads as ASCII is not in UTF-16, whatever it says.
  if (label === undefined || /^(?:utf-?(?:8|16|32)|ucs|unicode)/i.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    warnings.add('invalid-encoding', `the encoding ${quote(label)} is unknown, so the file was read as UTF-8`);
    return undefined;
  }
}
