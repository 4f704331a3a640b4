// Values are parsed as text. This takes out of that text all that only a tokenizer would read rightly, so that a
// value means the same in a stylesheet, a `style` and a presentation attribute, and only the first needs a tokenizer.
import { decodeEscapes, endOfString } from './values/syntax.js';

/** A comment, an escape, or a bare address that holds a quote, a bracket or a space. */
const NOT_PLAIN = /\/\*|\\|url\(\s*(?:[([{]|[^\s"'()[{]+(?:["'([{]|\s+[^\s)]))/i;
const SPECIAL = /\/\*|\\(?:[\da-f]{1,6}\s?|.)|["']|(?<![\w-])url\((?!\s*["'])/gi;
/** Anything else could start a number or end a name, and so stays escaped. */
const LETTER = /^[a-z_\u0080-\u{10ffff}]$/iu;

/**
 * Comments become spaces, escaped letters become letters, and bare addresses get quotes. An address that CSS calls
 * bad becomes a function that no property takes.
 */
export function plainText(css: string): string {
  if (!NOT_PLAIN.test(css)) return css;
  let plain = '';
  let from = 0;
  SPECIAL.lastIndex = 0;
  for (let match = SPECIAL.exec(css); match; match = SPECIAL.exec(css)) {
    const [end, replacement] = rewrite(css, match.index, match[0]);
    SPECIAL.lastIndex = end;
    if (replacement === undefined) continue;
    plain += css.slice(from, match.index) + replacement;
    from = end;
  }
  return plain + css.slice(from);
}

/** Where the construct that `opener` starts ends, and what takes its place. */
function rewrite(css: string, start: number, opener: string): [end: number, replacement?: string] {
  const inside = start + opener.length;
  if (opener === '"' || opener === "'") return [endOfString(css, start) + 1];
  if (opener === '/*') {
    const close = css.indexOf('*/', inside);
    return [close < 0 ? css.length : close + 2, ' '];
  }
  if (opener[0] === '\\') {
    const character = decodeEscapes(opener);
    return LETTER.test(character) ? [inside, character] : [inside];
  }
  let close = inside;
  while (close < css.length && css[close] !== ')') close += css[close] === '\\' ? 2 : 1;
  const address = css.slice(inside, close).trim();
  const isBad = /[\s"'(]/.test(address.replace(/\\(?:[\da-f]{1,6}\s?|.)/gi, ''));
  return [close + 1, isBad ? `bad-url(${address.replace(/[^\w#./: -]/g, '')})` : `url("${address}")`];
}
