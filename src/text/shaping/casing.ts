// Changes of case, by the rules of the text's language.

/** Unicode's SpecialCasing has rules for Turkish, Azerbaijani and Lithuanian, and Greek capitals drop their accents. */
const WITH_OWN_RULES = /^(?:tr|az|lt|el)\b/;

export function upperCase(text: string, language: string): string {
  const locale = WITH_OWN_RULES.exec(language)?.[0];
  return locale ? text.toLocaleUpperCase(locale) : text.toUpperCase();
}

export function lowerCase(text: string, language: string): string {
  const locale = WITH_OWN_RULES.exec(language)?.[0];
  return locale ? text.toLocaleLowerCase(locale) : text.toLowerCase();
}

/** Puts the first letter of each word in title case. `before` is the character that precedes the text. */
export function capitalize(text: string, before: string, language: string): string {
  const initials = /(?<![\p{L}\p{M}\p{N}_'’])\p{Ll}/gu;
  const whole = (before + text).replace(initials, (initial, at: number) =>
    at < before.length ? initial : titleCase(initial, language),
  );
  return whole.slice(before.length);
}

/** Each is two letters in one character, and has a form in which only the first is a capital. */
const DIGRAPHS: Readonly<Record<string, string>> = { ǆ: 'ǅ', ǉ: 'ǈ', ǌ: 'ǋ', ǳ: 'ǲ' };
const GEORGIAN = /[\u10d0-\u10ff]/;

function titleCase(initial: string, language: string): string {
  if (GEORGIAN.test(initial)) return initial;
  // The first letter of a Greek word keeps its accent.
  const [first, ...rest] = upperCase(initial, /^el\b/.test(language) ? '' : language);
  return DIGRAPHS[initial] ?? first + rest.join('').toLowerCase();
}

/** Every character that a change of case may make of this one, in any language. */
export function casesOf(character: string): string {
  const plain = character + character.toUpperCase() + character.toLowerCase();
  if (character < '\x80' && character !== 'i' && character !== 'I') return plain;
  return `${plain}${plain.normalize('NFD')}${DIGRAPHS[character] ?? ''}${/i/i.test(character) ? 'İı' : ''}`;
}
