// The small language in which the option tables are written.
import { quote, ScanvertError } from '../../base/errors.js';
import type { RgbaImage } from '../../base/image.js';
import { bytesOf } from '../../base/realms.js';

/** Returns the value to use, or throws. `name` is the option's full name, such as `fonts.files`. */
export type Validator = (value: unknown, name: string) => unknown;

/** One rule for each property, so that the compiler notices an option without one. */
export type Validators<Options> = { readonly [Name in keyof Options]-?: Validator };

export function optionError(message: string): ScanvertError {
  return new ScanvertError('invalid-option', message);
}

export function rule(
  expected: string,
  accepts: (value: unknown) => boolean,
  choices: readonly string[] = [],
): Validator {
  return (value, name) => {
    if (accepts(value)) return value;
    const hint = typeof value === 'string' ? suggest(value, choices) : '';
    throw optionError(`expected ${expected} for ${name} but received ${describe(value)}${hint}`);
  };
}

export const flag: Validator = rule('true or false', (value) => typeof value === 'boolean');
export const text: Validator = rule('a string', (value) => typeof value === 'string');
export const path: Validator = rule(
  'a path',
  (value) => typeof value === 'string' && value !== '' && !value.includes('\0'),
);
export const callback: Validator = rule('a function', (value) => typeof value === 'function');
export const bytes: Validator = (value, name) =>
  bytesOf(value) ?? rule('a Buffer, Uint8Array or ArrayBuffer', () => false)(value, name);
export const positive: Validator = rule('a positive number', (value) => Number.isFinite(value) && Number(value) > 0);
export const image: Validator = rule('{ width, height, data } with four bytes a pixel', isImage);

export function isImage(value: unknown): value is RgbaImage {
  const { width = 0, height = 0, data } = (value ?? {}) as Partial<RgbaImage>;
  const whole = Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0;
  return whole && ArrayBuffer.isView(data) && data.length === width * height * 4 && data.byteLength === data.length;
}

export function between(least: number, most: number): Validator {
  const accepts = (value: unknown): boolean => typeof value === 'number' && value >= least && value <= most;
  return rule(`a number from ${least} to ${most}`, accepts);
}

export function integer(least: number, most = Infinity): Validator {
  const expected = most === Infinity ? `an integer of ${least} or more` : `an integer from ${least} to ${most}`;
  return rule(expected, (value) => Number.isSafeInteger(value) && Number(value) >= least && Number(value) <= most);
}

export function oneOf(choices: readonly string[]): Validator {
  return rule(`one of ${choices.join(', ')}`, (value) => choices.includes(value as string), choices);
}

const array = rule('an array', Array.isArray);
const object = rule('an object', (value) => typeof value === 'object' && value !== null && !Array.isArray(value));

export function listOf(item: Validator): Validator {
  return (value, name) => [...(array(value, name) as unknown[])].map((entry, i) => item(entry, `${name}[${i}]`));
}

export function nonEmptyListOf(item: Validator): Validator {
  const filled = rule('an array with an entry', (value) => Array.isArray(value) && value.length > 0);
  return (value, name) => listOf(item)(filled(value, name), name);
}

/** Options of resvg-js and sharp, whose nearest spelling here means something else. */
const FROM_OTHER_CONVERTERS = new Map([
  ['fitTo', 'Give its value as width, height or zoom'],
  ['density', 'For a larger image use zoom, which is the density over 72. For a resolution on paper use dpi'],
  ['scale', 'Did you mean zoom?'],
  ['crop', 'Did you mean region or trim?'],
]);

/** Gives a copy without the properties that are undefined or null, so that spreading it overrides nothing by accident. */
export function record(rules: Readonly<Record<string, Validator>>, required: readonly string[] = []): Validator {
  const ruleOf = new Map(Object.entries(rules));
  return (value, name) => {
    const given = object(value, name || 'the options') as Record<string, unknown>;
    const prefix = name === '' ? '' : `${name}.`;
    const checked: Record<string, unknown> = {};
    for (const key in given) {
      const entry = given[key];
      if (entry === undefined || entry === null) continue;
      const check = ruleOf.get(key);
      if (!check) {
        const known = 'zoom' in rules ? FROM_OTHER_CONVERTERS.get(key) : undefined;
        const hint = known ? `. ${known}` : suggest(key, Object.keys(rules)) || listed(name, rules);
        throw optionError(`unknown option ${quote(prefix + key)}${hint}`);
      }
      checked[key] = check(entry, prefix + key);
    }
    for (const key of required) if (!(key in checked)) rules[key](undefined, prefix + key);
    return checked;
  };
}

function listed(name: string, rules: object): string {
  return name === '' ? '' : `. ${name} takes ${Object.keys(rules).join(', ')}`;
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

const LONGEST_NAME = 40;

/** Names the choice that `word` misspells, begins or extends, if there is one. */
function suggest(word: string, choices: readonly string[]): string {
  const typed = word.slice(0, LONGEST_NAME).toLowerCase();
  const distances = choices.map((choice) => editDistance(typed, choice.toLowerCase()));
  const least = Math.min(...distances);
  const nearest =
    least <= (typed.length > 4 ? 2 : 1)
      ? choices[distances.indexOf(least)]
      : choices.find((choice) => typed.length > 3 && (choice.startsWith(typed) || typed.startsWith(choice)));
  return nearest === undefined ? '' : `. Did you mean ${nearest}?`;
}

/** Levenshtein distance, one row of the table at a time. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    above = row;
  }
  return above[b.length];
}
