// Where a line may end (UAX #14).
import LineBreaker from 'linebreak';

const IS_ASCII = /^[ -~]*$/;
const IS_ALPHANUMERIC = /[a-z\d]/i;

/** The indices before which a line may break. */
export function breakOpportunities(text: string): Set<number> {
  const breaks = new Set<number>();
  if (!IS_ASCII.test(text)) {
    const breaker = new LineBreaker(text);
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) breaks.add(next.position);
  }
  for (let i = 1; i < text.length; i++) {
    // No hyphen is drawn for a soft one, so a word does not break there.
    if (text[i - 1] === '\u00ad') breaks.delete(i);
    if (text[i - 1] > '~' || text[i] > '~') continue;
    if (breaksInAscii(text, i)) breaks.add(i);
    else breaks.delete(i);
  }
  return breaks;
}

/** Browsers are stricter here than Unicode, and keep a path such as `a/b` whole. */
function breaksInAscii(text: string, index: number): boolean {
  const [before, after] = [text[index - 1], text[index]];
  if (before === ' ' || after === ' ') return after !== ' ';
  if (before === '?') return IS_ALPHANUMERIC.test(after);
  // A hyphen before a digit may be a minus sign.
  return before === '-' && IS_ALPHANUMERIC.test(after) && (after > '9' || IS_ALPHANUMERIC.test(text[index - 2] ?? ''));
}
