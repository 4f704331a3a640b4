// The algorithms in this folder count in pixels: the point (i, j) is the centre of pixel (i, j).
import { ScanvertError } from '../../base/errors.js';

/** Receives one pixel. */
export type Plot = (x: number, y: number) => void;

/** Receives `length` pixels of one row, from `x` to the right. */
export type PlotSpan = (x: number, y: number, length: number) => void;

export function requireWhole(...values: readonly number[]): void {
  requireAll(values, Number.isSafeInteger, 'a whole number');
}

export function requireFinite(...values: readonly number[]): void {
  requireAll(values, Number.isFinite, 'a finite number');
}

export function requireRadii(...values: readonly number[]): void {
  requireAll(values, (value) => Number.isSafeInteger(value) && value >= 0, 'a whole radius of 0 or more');
}

function requireAll(values: readonly number[], isValid: (value: number) => boolean, expected: string): void {
  for (const value of values) {
    if (!isValid(value)) throw new ScanvertError('invalid-option', `expected ${expected} but received ${value}`);
  }
}
