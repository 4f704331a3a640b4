// The conditions of `@media` and `@supports`. The medium is a colour screen as large as the document.

import { splitDeclaration } from '../blocks.js';
import { LONGHANDS } from '../style.js';
import type { Basis } from '../values/basis.js';
import { parseLength } from '../values/length.js';
import { parseQuantity } from '../values/quantity.js';
import { DEEPEST_NESTING, splitOutside, splitWords } from '../values/syntax.js';

/** Terms joined by `and` or `or`, each perhaps after `not`, and each a nested condition or something for `test`. */
function holds(condition: string, test: (term: string) => boolean, depth = 0): boolean {
  const words = splitWords(condition);
  if (depth > DEEPEST_NESTING) return false;
  if (words[0] === 'not') return !holds(words.slice(1).join(' '), test, depth + 1);
  const isTrue = (word: string): boolean => {
    if (!word.startsWith('(')) return test(word);
    const inner = word.slice(1, -1).trim();
    return /^(?:\(|not\s)/.test(inner) ? holds(inner, test, depth + 1) : test(inner);
  };
  if (words.includes('or')) return words.some((word) => word !== 'or' && isTrue(word));
  return words.every((word, i) => /^(?:and|only|not)$/.test(word) || isTrue(word) !== (words[i - 1] === 'not'));
}

export function matchesMedia(queries: string, basis: Basis): boolean {
  const test = (term: string): boolean => term === 'all' || term === 'screen' || hasFeature(term, basis);
  return splitOutside(queries.toLowerCase(), ',').some((query) => holds(query, test));
}

function featureOf(name: string, { media }: Basis): number | string | undefined {
  const { width, height, colorScheme } = media;
  return new Map<string, number | string>([
    ['width', width],
    ['height', height],
    ['aspect-ratio', width / height],
    ['orientation', width > height ? 'landscape' : 'portrait'],
    ['resolution', 1],
    ['color', 8],
    ['color-gamut', 'srgb'],
    ['prefers-color-scheme', colorScheme],
    ['prefers-contrast', 'no-preference'],
    ['prefers-reduced-motion', 'no-preference'],
    ['forced-colors', 'none'],
    ['hover', 'none'],
    ['pointer', 'none'],
    ['scripting', 'none'],
  ]).get(name);
}

const DOTS_PER_PIXEL = new Map([
  ['x', 1],
  ['dppx', 1],
  ['dpi', 1 / 96],
  ['dpcm', 2.54 / 96],
]);

/** A feature's name, a length, a resolution or a ratio as a number; anything else as it is. */
function operand(text: string, basis: Basis): unknown {
  const amount = `calc(${text})`;
  const number = parseLength(amount, basis) ?? parseQuantity(amount, (unit) => DOTS_PER_PIXEL.get(unit));
  return featureOf(text, basis) ?? number ?? text;
}

/** `name`, `name: value`, `min-name: value`, or a range such as `a < name <= b`. */
function hasFeature(term: string, basis: Basis): boolean {
  const range = term.replace(/^min-([\w-]+)\s*:/, '$1>=').replace(/^max-([\w-]+)\s*:/, '$1<=');
  const parts = range.split(/([<>]=?|[=:])/, 6).map((part) => part.trim());
  if (parts.length === 1) return ![undefined, 'none', 'no-preference'].some((off) => off === featureOf(term, basis));
  for (let i = 1; i < parts.length; i += 2) {
    const [left, right] = [operand(parts[i - 1], basis), operand(parts[i + 1] ?? '', basis)];
    const sign = left === right ? '=' : Number(left) < Number(right) ? '<' : Number(left) > Number(right) ? '>' : '≠';
    if (!parts[i].replace(':', '=').includes(sign)) return false;
  }
  return true;
}

/** A property that means nothing to a picture counts as supported, as it would be in a browser. */
export function isSupported(condition: string, basis: Basis): boolean {
  return holds(condition.toLowerCase(), (term) => {
    if (term.startsWith('selector(')) return true;
    const declaration = splitDeclaration(term);
    if (!declaration || /^-(?:moz|ms|o)-/.test(declaration.name)) return false;
    const property = LONGHANDS.get(declaration.name);
    return (
      !property || term.includes('var(') || property.parse(declaration.value, basis, property.initial) !== undefined
    );
  });
}
