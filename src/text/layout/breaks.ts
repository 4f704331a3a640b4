// Where a line may end (UAX #14).
import type LineBreaker from 'linebreak';

const BEYOND_ASCII = /[^\0-~]/;
const IS_ALPHANUMERIC = /[a-z\d]/i;
const OPENING = '(<[{';
const CLOSING = '!),./:;?]}';
const BREAKS_BEFORE_OPENING = '!"#%&)*+,.:;=>\\]|}~';

let UnicodeBreaker: typeof LineBreaker | undefined;

/** Unpacking Unicode's tables takes longer than most documents do, and ASCII needs none of them. */
export async function prepareToBreak(texts: Iterable<string>): Promise<void> {
  if (UnicodeBreaker) return;
  for (const text of texts) if (BEYOND_ASCII.test(text)) UnicodeBreaker ??= (await import('linebreak')).default;
}

/** The indices before which a line may break. */
export function breakOpportunities(text: string): Set<number> {
  const breaks = new Set<number>();
  if (UnicodeBreaker && BEYOND_ASCII.test(text)) {
    const breaker = new UnicodeBreaker(text);
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) breaks.add(next.position);
  }
  for (let i = 1; i < text.length; i++) {
    const isAfterSpace = text[i - 1] === ' ';
    if (!isAfterSpace && (text[i - 1] > '~' || text[i] > '~')) continue;
    if (text[i] !== ' ' && (isAfterSpace || breaksInAscii(text, i))) breaks.add(i);
    else breaks.delete(i);
  }
  return breaks;
}

/** Browsers differ here from Unicode, and keep a path such as `a/b` whole. This is what Chromium does for each pair. */
function breaksInAscii(text: string, index: number): boolean {
  const [before, after] = [text[index - 1], text[index]];
  if (before === '?') return !CLOSING.includes(after) && after !== '"' && after !== "'";
  if (before !== '-') return OPENING.includes(after) && BREAKS_BEFORE_OPENING.includes(before);
  // A hyphen before a digit may be a minus sign.
  if (after >= '0' && after <= '9') return IS_ALPHANUMERIC.test(text[index - 2] ?? '');
  return !CLOSING.includes(after) && after !== '$';
}
