// The coarse structure of CSS text: where its strings and brackets end, and how it splits outside them.

/** Functions and rules may nest this deep. Each level reads its text once more, and takes a few stack frames. */
export const DEEPEST_NESTING = 32;

/** Brackets that go deeper are taken never to close. */
const DEEPEST_BRACKETS = 2 ** 16;

/** The index of the first of the `stops` (no letters or digits) outside all strings and brackets, or else the length. */
export function findOutside(text: string, stops: string, from = 0): number {
  for (let at = from; at < text.length; at++) {
    if (isAlphanumeric(text.charCodeAt(at))) continue;
    const character = text[at];
    if (stops.includes(character)) return at;
    if (character === '\\') at++;
    else if (character === '"' || character === "'") at = endOfString(text, at);
    else if (character === '(' || character === '[' || character === '{') at = endOfBrackets(text, at);
  }
  return text.length;
}

function isAlphanumeric(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 48 && code <= 57) || (code >= 65 && code <= 90);
}

/** The index of the closing bracket. One of another kind closes nothing. */
function endOfBrackets(text: string, start: number): number {
  const closers: string[] = [];
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"' || character === "'") at = endOfString(text, at);
    else if (character === '(' || character === '[' || character === '{') {
      if (closers.push(character === '(' ? ')' : character === '[' ? ']' : '}') > DEEPEST_BRACKETS) break;
    } else if (character === closers[closers.length - 1]) {
      closers.pop();
      if (closers.length === 0) return at;
    }
  }
  return text.length;
}

/** The index of the closing quote. A string that has none ends with its line. */
export function endOfString(text: string, start: number): number {
  const quote = text[start];
  let at = start + 1;
  while (at < text.length && text[at] !== quote && text[at] !== '\n') at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** The trimmed parts between separators, empty ones included. */
export function splitOutside(text: string, separators: string): string[] {
  const parts: string[] = [];
  for (let from = 0; from <= text.length; ) {
    const end = findOutside(text, separators, from);
    parts.push(text.slice(from, end).trim());
    from = end + 1;
  }
  return parts;
}

export const WHITE_SPACE = ' \t\n\r\f';

/** The parts between white space. */
export function splitWords(text: string): string[] {
  return splitOutside(text, WHITE_SPACE).filter(Boolean);
}

export interface Call {
  /** In lower case. */
  readonly name: string;
  /** What stands between the brackets, trimmed. */
  readonly body: string;
  /** What follows them, trimmed. */
  readonly rest: string;
}

/** Such as `url(#a)` or `rgb(1,2,3)`, which most calls are. */
const PLAIN_CALL = /^([a-z]+)\(([\w#%,.-]*)\)$/;

/** Reads `name(body) rest`. */
export function parseCall(text: string): Call | undefined {
  const plain = PLAIN_CALL.exec(text);
  if (plain) return { name: plain[1], body: plain[2], rest: '' };
  const name = /^[\w-]+(?=\()/.exec(text)?.[0];
  if (name === undefined) return undefined;
  const close = findOutside(text, ')', name.length + 1);
  const body = text.slice(name.length + 1, close).trim();
  return { name: name.toLowerCase(), body, rest: text.slice(close + 1).trim() };
}

/** The content of a CSS string or bare word, with its escapes decoded. */
export function unquote(text: string): string {
  const quoted = text.length > 1 && (text[0] === '"' || text[0] === "'") && text.endsWith(text[0]);
  return decodeEscapes(quoted ? text.slice(1, -1) : text);
}

export function decodeEscapes(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(?:([\da-f]{1,6})(?:\r\n|\s)?|\r\n|[\n\r\f]|(.))/gi, (_, hex?: string, literal = '') => {
    if (!hex) return literal;
    const code = Number.parseInt(hex, 16);
    return code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? '\ufffd' : String.fromCodePoint(code);
  });
}

/** The address in `url(…)`, if that is all of the text. */
export function parseUrl(text: string): string | undefined {
  const call = parseCall(text);
  return call?.name === 'url' && call.rest === '' ? unquote(call.body).trim() : undefined;
}

export function isNone(text: string): boolean {
  return text.length === 4 && text.toLowerCase() === 'none';
}

/** A parser for one of some lower-case keywords, which CSS lets be written in any case. */
export function keyword<const T extends string>(...keywords: readonly T[]): (text: string) => T | undefined {
  return keywordMap(Object.fromEntries(keywords.map((word) => [word, word])));
}

/** A parser for keywords that stand for other values. */
export function keywordMap<const T>(meanings: Readonly<Record<string, T>>): (text: string) => T | undefined {
  const map = new Map(Object.entries(meanings));
  return (text) => map.get(text) ?? map.get(text.toLowerCase());
}

const wideKeyword = keyword('inherit', 'initial', 'unset', 'revert', 'revert-layer');

/** The keywords that every property takes. Most values are told apart by their first letter, which saves a look-up. */
export function parseWideKeyword(text: string): ReturnType<typeof wideKeyword> {
  return 'iurIUR'.includes(text.charAt(0)) ? wideKeyword(text) : undefined;
}
