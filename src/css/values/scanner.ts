const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const SPACE = 32;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const NINE = 57;
const LOWER_E = 101;
/** Turns an ASCII capital into its small letter. */
export const LOWER_CASE_BIT = 32;

/** Follows the last character, so that no loop needs to check for the end. Like all beyond ASCII, nothing reads it. */
const END = 255;
const sharedBytes = new Uint8Array(2 ** 16);
const encoder = new TextEncoder();
/** Below this length a loop is faster than a call into the encoder. */
const SHORTEST_ENCODED = 48;

/** Bytes are read about twice as fast as the slices of a string. */
function bytesOf(text: string): Uint8Array {
  const { length } = text;
  const bytes = length < sharedBytes.length ? sharedBytes : new Uint8Array(length + 1);
  if (length < SHORTEST_ENCODED) for (let i = 0; i < length; i++) bytes[i] = Math.min(text.charCodeAt(i), END);
  else bytes[encoder.encodeInto(text, bytes).written] = END;
  bytes[length] = END;
  return bytes;
}

/**
 * A cursor over the text of a value. Numbers are read in place, since most of a large file is numbers.
 * Scanners share their memory: only the latest one may be used.
 */
export class Scanner {
  readonly text: string;
  readonly #bytes: Uint8Array;
  at = 0;

  constructor(text: string) {
    this.text = text;
    this.#bytes = bytesOf(text);
  }

  /** Skips white space, and gives the code of the next character, or -1 at the end. */
  peek(): number {
    const bytes = this.#bytes;
    let { at } = this;
    while (bytes[at] <= SPACE) at++;
    this.at = at;
    return at < this.text.length ? bytes[at] : -1;
  }

  atEnd(): boolean {
    return this.peek() < 0;
  }

  /** Skips white space, and then the character if it is next. */
  eat(character: string): boolean {
    if (this.peek() !== character.charCodeAt(0)) return false;
    this.at++;
    return true;
  }

  /** The letters, digits and hyphens of a name that starts right here, in the case that they have. */
  name(): string {
    const start = this.at;
    const bytes = this.#bytes;
    if (!isLetter(bytes[start])) return '';
    let at = start + 1;
    while (isLetter(bytes[at]) || isDigit(bytes[at]) || bytes[at] === MINUS) at++;
    this.at = at;
    return this.text.slice(start, at);
  }

  /** The next number of a list, in which a comma may follow each. */
  listedNumber(): number {
    const value = this.number();
    const bytes = this.#bytes;
    let { at } = this;
    while (bytes[at] <= SPACE) at++;
    this.at = bytes[at] === COMMA ? at + 1 : at;
    return value;
  }

  /** The next number, or NaN if there is no finite one. All its digits make one integer, which is scaled once. */
  number(): number {
    const bytes = this.#bytes;
    let { at } = this;
    let code = bytes[at];
    while (code <= SPACE) code = bytes[++at];
    const start = at;
    this.at = start;
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = bytes[++at];
    const firstDigit = at;
    let digits = 0;
    for (; code >= ZERO && code <= NINE; code = bytes[++at]) digits = digits * 10 + (code - ZERO);
    let decimals = 0;
    if (code === DOT) {
      const point = at;
      for (code = bytes[++at]; code >= ZERO && code <= NINE; code = bytes[++at]) digits = digits * 10 + (code - ZERO);
      decimals = at - point - 1;
      if (decimals === 0) return Number.NaN;
    }
    if (at === firstDigit) return Number.NaN;
    this.at = at;
    if ((code | LOWER_CASE_BIT) === LOWER_E || at - start >= POWERS_OF_TEN.length) return this.#unusualNumber(start);
    return (sign * digits) / POWERS_OF_TEN[decimals];
  }

  /** Finishes a number that is very long or may have an exponent. The "e" of "em" is none. */
  #unusualNumber(start: number): number {
    if ((this.#bytes[this.at] | LOWER_CASE_BIT) === LOWER_E) {
      const sign = this.#bytes[this.at + 1];
      let at = this.at + (sign === PLUS || sign === MINUS ? 2 : 1);
      while (isDigit(this.#bytes[at])) this.at = ++at;
    }
    const value = Number(this.text.slice(start, this.at));
    if (Number.isFinite(value)) return value;
    this.at = start;
    return Number.NaN;
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

export function isLetter(code: number): boolean {
  const lower = code | LOWER_CASE_BIT;
  return lower >= 97 && lower <= 122;
}

/** The numbers of a list, up to the first thing that is not one. */
export function readNumbers(scanner: Scanner, most: number): number[] {
  const numbers: number[] = [];
  for (let value = scanner.listedNumber(); !Number.isNaN(value); value = scanner.listedNumber()) {
    if (numbers.push(value) >= most) break;
  }
  return numbers;
}

/** Far beyond any real table, kernel or list of positions. */
const LONGEST_LIST = 2 ** 22;

/** A list of numbers and nothing else. */
export function parseNumbers(text: string): number[] | undefined {
  const scanner = new Scanner(text);
  const numbers = readNumbers(scanner, LONGEST_LIST);
  return scanner.atEnd() ? numbers : undefined;
}

/** One number and nothing else. */
export function parseNumber(text: string): number | undefined {
  const scanner = new Scanner(text);
  const value = scanner.number();
  return scanner.atEnd() && !Number.isNaN(value) ? value : undefined;
}
