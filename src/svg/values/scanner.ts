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

/** A cursor over the text of a value. Numbers are read in place, since most of a large file is numbers. */
export class Scanner {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Skips white space, and gives the code of the next character, or -1 at the end. */
  peek(): number {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code > SPACE) return code;
    }
    return -1;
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
    if (!isLetter(this.codeAt(start))) return '';
    let code: number;
    do code = this.codeAt(++this.at);
    while (isLetter(code) || isDigit(code) || code === MINUS);
    return this.text.slice(start, this.at);
  }

  /** The next number of a list, in which a comma may follow each. */
  listedNumber(): number {
    const value = this.number();
    if (this.peek() === COMMA) this.at++;
    return value;
  }

  /** The next number, or NaN if there is no finite one. All its digits make one integer, which is scaled once. */
  number(): number {
    let code = this.peek();
    const start = this.at;
    let at = start;
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = this.codeAt(++at);
    const firstDigit = at;
    let digits = 0;
    for (; isDigit(code); code = this.codeAt(++at)) digits = digits * 10 + (code - ZERO);
    let decimals = 0;
    if (code === DOT) {
      const point = at;
      for (code = this.codeAt(++at); isDigit(code); code = this.codeAt(++at)) digits = digits * 10 + (code - ZERO);
      decimals = at - point - 1;
      if (at - firstDigit === 1) return Number.NaN;
    }
    if (at === firstDigit) return Number.NaN;
    this.at = at;
    if ((code | LOWER_CASE_BIT) === LOWER_E || at - start >= POWERS_OF_TEN.length) return this.unusualNumber(start);
    return (sign * digits) / POWERS_OF_TEN[decimals];
  }

  /** Finishes a number that is very long or may have an exponent. The "e" of "em" is none. */
  private unusualNumber(start: number): number {
    if ((this.codeAt(this.at) | LOWER_CASE_BIT) === LOWER_E) {
      const sign = this.codeAt(this.at + 1);
      let at = this.at + (sign === PLUS || sign === MINUS ? 2 : 1);
      while (isDigit(this.codeAt(at))) this.at = ++at;
    }
    const value = Number(this.text.slice(start, this.at));
    return Number.isFinite(value) ? value : Number.NaN;
  }

  private codeAt(index: number): number {
    return index < this.text.length ? this.text.charCodeAt(index) : -1;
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
export function readNumbers(scanner: Scanner): number[] {
  const numbers: number[] = [];
  for (let value = scanner.listedNumber(); !Number.isNaN(value); value = scanner.listedNumber()) numbers.push(value);
  return numbers;
}

/** A list of numbers and nothing else. */
export function parseNumbers(text: string): number[] | undefined {
  const scanner = new Scanner(text);
  const numbers = readNumbers(scanner);
  return scanner.atEnd() ? numbers : undefined;
}

/** One number and nothing else. */
export function parseNumber(text: string): number | undefined {
  const scanner = new Scanner(text);
  const value = scanner.number();
  return scanner.atEnd() && !Number.isNaN(value) ? value : undefined;
}
