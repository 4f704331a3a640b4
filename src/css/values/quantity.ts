// Numbers with units, percentages, and the math functions that combine them.
import { Scanner } from './scanner.js';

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

export function parseQuantity(text: string, units: Units): Quantity | undefined {
  const scanner = new Scanner(text);
  const quantity = new Calculator(scanner, units).term(false);
  if (typeof quantity === 'number' && !Number.isFinite(quantity)) return undefined;
  return scanner.atEnd() ? quantity : undefined;
}

type Operation = (...operands: number[]) => number;

const RADIANS = Math.PI / 180;

/** Each function with its least and greatest number of arguments. Angles are in degrees. */
const FUNCTIONS = new Map<string, readonly [Operation, number, number]>([
  ['calc', [(value) => value, 1, 1]],
  ['min', [Math.min, 1, Infinity]],
  ['max', [Math.max, 1, Infinity]],
  ['clamp', [(least, value, most) => Math.max(least, Math.min(value, most)), 3, 3]],
  ['abs', [Math.abs, 1, 1]],
  ['sign', [Math.sign, 1, 1]],
  ['sqrt', [Math.sqrt, 1, 1]],
  ['pow', [Math.pow, 2, 2]],
  ['hypot', [Math.hypot, 1, Infinity]],
  ['round', [(value, step = 1) => Math.round(value / step) * step, 1, 2]],
  ['mod', [(value, step) => value - Math.floor(value / step) * step, 2, 2]],
  ['rem', [(value, step) => value % step, 2, 2]],
]);

const TRIGONOMETRY = new Map<string, Operation>([
  ['sin', Math.sin],
  ['cos', Math.cos],
  ['tan', Math.tan],
]);

const DEGREES_PER_UNIT = new Map([
  ['deg', 1],
  ['grad', 0.9],
  ['rad', 1 / RADIANS],
  ['turn', 360],
]);

const degreesPer: Units = (unit) => DEGREES_PER_UNIT.get(unit);
const radiansPer: Units = (unit) => (degreesPer(unit) ?? Number.NaN) * RADIANS;

/** Bounds the recursion, both of reading an expression and of working it out. */
const MOST_TERMS = 128;

/** Recursive descent over sums, products and terms. Anything invalid makes the result NaN. */
class Calculator {
  #terms = 0;
  readonly #scanner: Scanner;
  #units: Units;

  constructor(scanner: Scanner, units: Units) {
    this.#scanner = scanner;
    this.#units = units;
  }

  term(inExpression: boolean): Quantity {
    const scanner = this.#scanner;
    if (++this.#terms > MOST_TERMS) return Number.NaN;
    const amount = scanner.number();
    if (!Number.isNaN(amount)) return this.#withUnit(amount);
    const name = scanner.name().toLowerCase();
    if (scanner.eat('(')) return name || inExpression ? this.#call(name || 'calc') : Number.NaN;
    if (!inExpression) return Number.NaN;
    return name === 'pi' ? Math.PI : name === 'e' ? Math.E : Number.NaN;
  }

  #withUnit(amount: number): Quantity {
    const scanner = this.#scanner;
    if (scanner.text.startsWith('%', scanner.at)) {
      scanner.at++;
      return percent(amount);
    }
    const unit = scanner.name();
    return unit === '' ? amount : amount * (this.#units(unit.toLowerCase()) ?? Number.NaN);
  }

  #call(name: string): Quantity {
    const units = this.#units;
    const trigonometric = TRIGONOMETRY.get(name);
    const [operation, least, most] = trigonometric ? [trigonometric, 1, 1] : (FUNCTIONS.get(name) ?? [Number, 0, 0]);
    if (trigonometric) this.#units = radiansPer;
    const operands = [this.#sum()];
    while (this.#terms <= MOST_TERMS && this.#scanner.eat(',')) operands.push(this.#sum());
    this.#units = units;
    const valid = this.#scanner.eat(')') && operands.length >= least && operands.length <= most;
    return valid ? apply(operation, operands) : Number.NaN;
  }

  #sum(): Quantity {
    let sum = this.#product();
    while (this.#terms <= MOST_TERMS) {
      if (this.#scanner.eat('+')) sum = apply((a, b) => a + b, [sum, this.#product()]);
      else if (this.#scanner.eat('-')) sum = apply((a, b) => a - b, [sum, this.#product()]);
      else break;
    }
    return sum;
  }

  #product(): Quantity {
    let product = this.term(true);
    while (this.#terms <= MOST_TERMS) {
      if (this.#scanner.eat('*')) product = apply((a, b) => a * b, [product, this.term(true)]);
      else if (this.#scanner.eat('/')) product = apply((a, b) => a / b, [product, this.term(true)]);
      else break;
    }
    return product;
  }
}

/** Works the operation out now, or once the percentages among its operands are known. */
function apply(operation: Operation, operands: readonly Quantity[]): Quantity {
  if (operands.some(Number.isNaN)) return Number.NaN;
  const result = (whole: number): number => operation(...operands.map((operand) => resolve(operand, whole)));
  return operands.every((operand) => typeof operand === 'number') ? result(0) : result;
}

export const NO_UNITS: Units = () => undefined;

/** A number, or a percentage of `whole`. */
export function parseAmount(text: string, whole = 1): number | undefined {
  const quantity = parseQuantity(text, NO_UNITS);
  return quantity === undefined ? undefined : resolve(quantity, whole);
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
