// What shaping needs to know of a character, from the Unicode data that the JavaScript engine has. A pattern of Unicode
// properties takes up to a millisecond to build, and plain Latin text needs none, so each waits for its first use.

const EXTENDS = String.raw`[\p{M}\p{Emoji_Modifier}\u200c\u{e0020}-\u{e007f}\u1160-\u11ff]`;
/** More marks than this on one letter start a new cluster, as in Unicode's stream-safe format. */
const MOST_EXTENSIONS = 30;

let grapheme: RegExp | undefined;
let graphemeTail: RegExp | undefined;

/**
 * Grapheme clusters, near enough to choose a font by. `Intl.Segmenter` is exact, but in Node 20 its time grows
 * with the square of the text's length.
 */
export function graphemesOf(text: string): Iterable<RegExpExecArray> {
  grapheme ??= new RegExp(
    String.raw`(?:\p{RI}{2}|[^])(?:${EXTENDS}|\u200d\p{Extended_Pictographic}?){0,${MOST_EXTENSIONS}}`,
    'gu',
  );
  return text.matchAll(grapheme);
}

/** Whether the UTF-16 unit at `index` belongs to the character before it. */
export function continuesGrapheme(text: string, index: number): boolean {
  const unit = text.charCodeAt(index);
  if (unit < 0x300) return false;
  graphemeTail ??= new RegExp(String.raw`${EXTENDS}|\u200d|(?<=\u200d)\p{Extended_Pictographic}`, 'uy');
  graphemeTail.lastIndex = index;
  return (unit >= 0xdc00 && unit < 0xe000) || graphemeTail.test(text);
}

/** Scripts that one font may hold together and that are shaped by different rules. The rest count as one. */
const SCRIPT_CODES =
  'Latn Cyrl Grek Hani Arab Hebr Hang Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo Tibt Mymr Khmr Syrc Thaa Nkoo Mong Armn Geor Ethi';
export const LATIN = 0;
/** Of spaces, digits and punctuation, which take the script of their neighbours. */
export const ANY_SCRIPT = -2;
let scriptPatterns: RegExp[] | undefined;

/** A number that is the same for clusters of the same script. */
export function scriptOf(cluster: string): number {
  if (/^[\p{sc=Zyyy}\p{sc=Zinh}]/u.test(cluster)) return ANY_SCRIPT;
  scriptPatterns ??= SCRIPT_CODES.split(' ').map((code) => new RegExp(`^\\p{sc=${code}}`, 'u'));
  return scriptPatterns.findIndex((pattern) => pattern.test(cluster));
}

/** Whether the character at `index` joins its neighbours, so that letter spacing would tear the word apart. */
export function isCursive(text: string, index: number): boolean {
  const cursive = /[\p{sc=Arab}\p{sc=Syrc}\p{sc=Mong}\p{sc=Nkoo}\p{sc=Mand}\p{sc=Phag}\p{sc=Rohg}\u0640]/uy;
  cursive.lastIndex = index;
  return cursive.test(text);
}

/** The blocks that UAX #50 sets upright, or gives a vertical form that HarfBuzz then substitutes. */
export function standsUpright(cluster: string): boolean {
  return /^[\p{Extended_Pictographic}\p{RI}§±¼-¾×÷\u1100-\u11ff\u2030\u2031\u203b\u2100-\u218f\u2460-\u24ff\u25a0-\u26ff\u2e80-\ua4cf\ua960-\ua97f\uac00-\ud7ff\ue000-\ufaff\ufe10-\ufe1f\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe7\u{1b000}-\u{1b2ff}\u{1f000}-\u{1f7ff}\u{20000}-\u{3ffff}]/u.test(
    cluster,
  );
}
