// `@property`, which gives a custom property a type, an initial value and a say in whether it is inherited.
import type { Basis } from '../values/basis.js';
import { parseColorValue } from '../values/color.js';
import { parseLength } from '../values/length.js';
import { parseAmount, parseAngle } from '../values/quantity.js';
import { parseNumber } from '../values/scanner.js';
import { splitOutside, splitWords, unquote } from '../values/syntax.js';
import type { Registration } from '../variables.js';

type Compute = Registration['compute'];

function checked(fits: (text: string, basis: Basis) => boolean): Compute {
  return (text, basis) => (fits(text, basis) ? text : undefined);
}

/** A length is fixed where it is declared, so that its ems are not those of the element that uses it. */
function length(allowsPercentage: boolean): Compute {
  return (text, basis) => {
    const value = parseNumber(text) ? undefined : parseLength(text, basis);
    if (typeof value === 'number') return `${value}px`;
    return value && allowsPercentage ? text : undefined;
  };
}

/** A value of any other type is taken on trust. */
const TYPES = new Map<string, Compute>([
  ['<color>', checked((text, basis) => parseColorValue(text, basis) !== undefined)],
  ['<length>', length(false)],
  ['<length-percentage>', length(true)],
  ['<number>', checked((text) => !text.includes('%') && parseAmount(text) !== undefined)],
  ['<integer>', checked((text) => !text.includes('%') && Number.isInteger(parseAmount(text)))],
  ['<percentage>', checked((text) => text.includes('%') && parseAmount(text) !== undefined)],
  ['<angle>', checked((text) => parseNumber(text) === undefined && parseAngle(text) !== undefined)],
]);

/** A type or a keyword, or a list of them: with `+` between spaces, with `#` between commas. */
function computeAs(syntax: string, text: string, basis: Basis): string | undefined {
  const type = syntax.replace(/[+#]$/, '');
  const compute = TYPES.get(type) ?? checked((item) => /^[<*]/.test(type) || item === type);
  if (type === syntax) return compute(text, basis);
  const hasCommas = syntax.endsWith('#');
  const items = (hasCommas ? splitOutside(text, ',') : splitWords(text)).map((item) => compute(item, basis));
  return items.includes(undefined) ? undefined : items.join(hasCommas ? ', ' : ' ');
}

/** No real syntax has half as many, and each reads the whole value. */
const MOST_ALTERNATIVES = 32;

/** Undefined if a descriptor is missing or invalid. */
export function parseRegistration(descriptors: ReadonlyMap<string, string>, basis: Basis): Registration | undefined {
  const quoted = descriptors.get('syntax') ?? '';
  const inherits = descriptors.get('inherits')?.toLowerCase();
  if (!/^["']/.test(quoted) || (inherits !== 'true' && inherits !== 'false')) return undefined;
  const syntax = unquote(quoted).trim();
  const alternatives = syntax.split('|', MOST_ALTERNATIVES).map((part) => part.trim());
  const compute: Compute = (text, at) =>
    alternatives.reduce<string | undefined>((value, each) => value ?? computeAs(each, text, at), undefined);
  const given = descriptors.get('initial-value');
  const initial = given === undefined ? undefined : compute(given, basis);
  if (initial === undefined && syntax !== '*') return undefined;
  return { syntax, inherits: inherits === 'true', initial, compute };
}
