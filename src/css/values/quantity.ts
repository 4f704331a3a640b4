// Numbers with units, percentages, and the math functions that combine them.
import { parseNumber, Scanner } from './scanner.js';

/** A number, or where a percentage is involved, a function from what 100% stands for to the number. */
export type Quantity = number | ((whole: number) => number);

/** The size of a lower-case unit, if it is one that the value may have. */
export type Units = (unit: string) => number | undefined;

export function resolve(quantity: Quantity, whole: number): number {
  if (typeof quantity === 'number') return quantity;
  const value = quantity(whole);
  return Number.isFinite(value) ? value : 0;
}

export function percent(amount: number): Quantity {
  return (whole) => (amount * whole) / 100;
}

/** In place of an infinite result: about the largest length that browsers can hold. */
const LARGEST = 2 ** 25 - 4;

/** With `needsUnit`, as in most of CSS but not in SVG, the only bare number is a plain zero. */
export function parseQuantity(text: string, units: Units, needsUnit = false): Quantity | undefined {
  const scanner = new Scanner(text);
  const isCalculated = Number.isNaN(scanner.number());
  scanner.at = 0;
  const { value, type } = new Calculator(scanner, units).term(false);
  const mayBeBare = !needsUnit || (value === 0 && !isCalculated);
  if (!scanner.atEnd() || !(type === OWN || (type === NUMBER && mayBeBare))) return undefined;
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  return isCalculated ? Math.sign(value || 0) * LARGEST : undefined;
}

/**
 * A term's type is the power of each dimension in it, as the digits of one number, so that the type of a product is
 * the sum of its factors'. `OWN` is the dimension of the value that is read, which a percentage has too. NaN is invalid.
 */
const [NUMBER, OWN, ANGLE, LENGTH, TIME] = [0, 1, 2 ** 10, 2 ** 20, 2 ** 30];

interface Term {
  readonly value: Quantity;
  readonly type: number;
}

const INVALID: Term = { value: 0, type: Number.NaN };

const DEGREES_PER_UNIT = new Map([
  ['deg', 1],
  ['grad', 0.9],
  ['rad', 180 / Math.PI],
  ['turn', 360],
]);

const degreesPer: Units = (unit) => DEGREES_PER_UNIT.get(unit);

/** Those that can cancel out within a value of another kind, as in `sin(30deg)` or `atan2(1px, 2px)`. */
const OTHER_UNITS = new Map<string, { readonly value: number; readonly type: number }>([
  ...[...DEGREES_PER_UNIT].map(([unit, value]) => [unit, { value, type: ANGLE }] as const),
  ['px', { value: 1, type: LENGTH }],
  ['s', { value: 1, type: TIME }],
  ['ms', { value: 0.001, type: TIME }],
]);

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
  ['infinity', Infinity],
  ['-infinity', -Infinity],
  ['nan', Number.NaN],
]);

type Operation = (...operands: number[]) => number;

/** All arguments of a function have one type: any, a number, or an angle that may be a number of radians. */
type Signature =
  'any to same' | 'any to number' | 'any to angle' | 'number to number' | 'number to angle' | 'angle to number';

/** Each function of CSS Values 4 and 5, with its least and greatest number of arguments. */
const FUNCTIONS = new Map<string, readonly [Signature, Operation, least: number, most: number]>([
  ['calc', ['any to same', (value) => value, 1, 1]],
  ['min', ['any to same', Math.min, 1, Infinity]],
  ['max', ['any to same', Math.max, 1, Infinity]],
  ['clamp', ['any to same', (least, value, most) => Math.max(least, Math.min(value, most)), 3, 3]],
  ['abs', ['any to same', Math.abs, 1, 1]],
  ['hypot', ['any to same', Math.hypot, 1, Infinity]],
  ['round', ['any to same', Math.round, 1, 2]],
  ['mod', ['any to same', (value, step) => value - Math.floor(value / step) * step, 2, 2]],
  ['rem', ['any to same', (value, step) => value % step, 2, 2]],
  ['sign', ['any to number', Math.sign, 1, 1]],
  ['progress', ['any to number', (value, from, to) => clampToUnit((value - from) / (to - from)), 3, 3]],
  ['sqrt', ['number to number', Math.sqrt, 1, 1]],
  ['pow', ['number to number', Math.pow, 2, 2]],
  ['exp', ['number to number', Math.exp, 1, 1]],
  ['log', ['number to number', (value, base = Math.E) => Math.log(value) / Math.log(base), 1, 2]],
  ['sin', ['angle to number', Math.sin, 1, 1]],
  ['cos', ['angle to number', Math.cos, 1, 1]],
  ['tan', ['angle to number', Math.tan, 1, 1]],
  ['asin', ['number to angle', Math.asin, 1, 1]],
  ['acos', ['number to angle', Math.acos, 1, 1]],
  ['atan', ['number to angle', Math.atan, 1, 1]],
  ['atan2', ['any to angle', Math.atan2, 2, 2]],
]);

const ROUNDINGS = new Map([
  ['nearest', Math.round],
  ['up', Math.ceil],
  ['down', Math.floor],
  ['to-zero', Math.trunc],
]);

/** Bounds the recursion, both of reading an expression and of working it out. */
const MOST_TERMS = 128;

/** Recursive descent over sums, products and terms, which checks their types as CSS does. */
class Calculator {
  #terms = 0;
  readonly #scanner: Scanner;
  readonly #units: Units;

  constructor(scanner: Scanner, units: Units) {
    this.#scanner = scanner;
    this.#units = units;
  }

  term(inExpression: boolean): Term {
    const scanner = this.#scanner;
    if (++this.#terms > MOST_TERMS) return INVALID;
    const amount = scanner.number();
    if (!Number.isNaN(amount)) return this.#withUnit(amount);
    const name = ((scanner.eat('-') ? '-' : '') + scanner.name()).toLowerCase();
    if (scanner.text[scanner.at] === '(') {
      scanner.at++;
      return this.#call(name === '-webkit-calc' || (name === '' && inExpression) ? 'calc' : name);
    }
    const constant = inExpression ? CONSTANTS.get(name) : undefined;
    return constant === undefined ? INVALID : { value: constant, type: NUMBER };
  }

  #withUnit(amount: number): Term {
    const scanner = this.#scanner;
    if (scanner.text[scanner.at] === '%') {
      scanner.at++;
      return { value: percent(amount), type: OWN };
    }
    const unit = scanner.name().toLowerCase();
    return unit === '' ? { value: amount, type: NUMBER } : this.#measure(amount, unit);
  }

  #measure(amount: number, unit: string): { readonly value: number; readonly type: number } {
    const size = this.#units(unit);
    if (size !== undefined) return { value: amount * size, type: OWN };
    const { value = 0, type = Number.NaN } = OTHER_UNITS.get(unit) ?? {};
    return { value: amount * value, type };
  }

  #call(name: string): Term {
    const row = FUNCTIONS.get(name);
    if (!row) return INVALID;
    const [signature, named, least, most] = row;
    const operation = name === 'round' ? this.#rounding() : named;
    if (!operation) return INVALID;
    const operands = this.#operands(name === 'clamp');
    const { type } = operands.find((operand) => operand !== undefined) ?? INVALID;
    const isAlike = operands.every((operand) => !operand || operand.type === type);
    // Only a number has a natural step to be rounded to.
    const fewest = name === 'round' && type !== NUMBER ? 2 : least;
    // CSS closes the brackets that are open at the end.
    const isClosed = this.#scanner.eat(')') || this.#scanner.atEnd();
    if (!isClosed || !isAlike || operands.length < fewest || operands.length > most) return INVALID;
    const values = operands.map((operand, i) => operand?.value ?? (i === 0 ? -Infinity : Infinity));
    if (signature === 'any to same') return { value: apply(operation, values), type };

    const radian = this.#measure(1, 'rad');
    const takesAngle = signature === 'angle to number' && type === radian.type;
    if (!signature.startsWith('any') && type !== NUMBER && !takesAngle) return INVALID;
    const result = apply(takesAngle ? (angle) => operation(angle / radian.value) : operation, values);
    if (signature.endsWith('number')) return { value: result, type: NUMBER };
    return { value: apply((radians) => radians * radian.value, [result]), type: radian.type };
  }

  #rounding(): Operation | undefined {
    const strategy = [...ROUNDINGS.keys()].find((word) => this.#eatWord(word));
    const round = ROUNDINGS.get(strategy ?? 'nearest') ?? Math.round;
    if (strategy && !this.#scanner.eat(',')) return undefined;
    return (value, step = 1) => round(value / Math.abs(step)) * Math.abs(step);
  }

  /** A bound of `clamp()` that is `none` is undefined. */
  #operands(hasBounds: boolean): (Term | undefined)[] {
    const operands: (Term | undefined)[] = [];
    do operands.push(hasBounds && operands.length !== 1 && this.#eatWord('none') ? undefined : this.#sum());
    while (this.#terms <= MOST_TERMS && operands.length <= MOST_TERMS && this.#scanner.eat(','));
    return operands;
  }

  #eatWord(word: string): boolean {
    const scanner = this.#scanner;
    scanner.peek();
    const { at } = scanner;
    if (scanner.name().toLowerCase() === word) return true;
    scanner.at = at;
    return false;
  }

  /** A sign without white space on both sides would belong to a number or a name. */
  #sum(): Term {
    const scanner = this.#scanner;
    let sum = this.#product();
    while (this.#terms <= MOST_TERMS) {
      const sign = scanner.eat('+') ? 1 : scanner.eat('-') ? -1 : 0;
      if (sign === 0) break;
      const isSpaced = /^\s.\s$/.test(scanner.text.slice(scanner.at - 2, scanner.at + 1));
      const next = this.#product();
      const type = isSpaced && next.type === sum.type ? sum.type : Number.NaN;
      sum = { value: apply((a, b) => a + sign * b, [sum.value, next.value]), type };
    }
    return sum;
  }

  #product(): Term {
    let product = this.term(true);
    while (this.#terms <= MOST_TERMS) {
      const power = this.#scanner.eat('*') ? 1 : this.#scanner.eat('/') ? -1 : 0;
      if (power === 0) break;
      const next = this.term(true);
      const value = apply((a, b) => (power > 0 ? a * b : a / b), [product.value, next.value]);
      product = { value, type: product.type + power * next.type };
    }
    return product;
  }
}

/** Works the operation out now, or once the percentages among its operands are known. */
function apply(operation: Operation, operands: readonly Quantity[]): Quantity {
  if (operands.every((operand) => typeof operand === 'number')) return operation(...operands);
  const at = (operand: Quantity, whole: number): number => (typeof operand === 'number' ? operand : operand(whole));
  // Layout asks for the same length again and again.
  let [lastWhole, result] = [Number.NaN, 0];
  return (whole) => {
    if (whole !== lastWhole) {
      const [first, second] = operands;
      result =
        operands.length === 2
          ? operation(at(first, whole), at(second, whole))
          : operation(...operands.map((operand) => at(operand, whole)));
      lastWhole = whole;
    }
    return result;
  };
}

export const NO_UNITS: Units = () => undefined;

/** A number, or a percentage of `whole`. */
export function parseAmount(text: string, whole = 1): number | undefined {
  const quantity = parseNumber(text) ?? parseQuantity(text, NO_UNITS);
  return quantity === undefined ? undefined : resolve(quantity, whole);
}

/** A number, which may be calculated. */
export function parseCssNumber(text: string): number | undefined {
  const number = parseQuantity(text, NO_UNITS);
  return typeof number === 'number' ? number : undefined;
}

/** A calculated one is rounded. */
export function parseInteger(text: string): number | undefined {
  const number = /^[+-]?\d{1,15}$|\(/.test(text) ? parseCssNumber(text) : undefined;
  return number === undefined ? undefined : Math.round(number);
}

export function clampToUnit(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}

/** An opacity or a stop's offset: a number or percentage, held between 0 and 1. */
export function parseFraction(text: string): number | undefined {
  const amount = parseAmount(text);
  return amount === undefined ? undefined : clampToUnit(amount);
}

/** In degrees, which a bare number is too. */
export function parseAngle(text: string): number | undefined {
  const angle = parseQuantity(text, degreesPer);
  return typeof angle === 'number' ? angle : undefined;
}

/** As most of CSS has it, with a unit unless it is zero. */
export function parseCssAngle(text: string): number | undefined {
  const angle = parseQuantity(text, degreesPer, true);
  return typeof angle === 'number' ? angle : undefined;
}
