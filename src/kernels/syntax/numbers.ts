// A cursor over the bytes of a number list. A byte beyond ASCII follows the last, so no loop checks for the end.

/** JavaScript's own conversion of the text between two addresses. Few numbers need it. */
declare function convertExactly(start: usize, end: usize): f64;

const SPACE = 0x20;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;
export const LOWER_CASE_BIT = 0x20;

/** All that a float64 holds exactly. */
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
const LONGEST_NUMBER: usize = 22;

export let cursor: usize = 0;

// @inline
export function moveCursor(address: usize): void {
  cursor = address;
}

// @inline
function byteAt(address: usize): i32 {
  return load<u8>(address) as i32;
}

// @inline
function isDigit(code: i32): bool {
  return ((code - ZERO) as u32) < 10;
}

/** Skips white space, and gives the next byte. */
// @inline
export function peek(): i32 {
  let at = cursor;
  while (byteAt(at) <= SPACE) at++;
  cursor = at;
  return byteAt(at);
}

/** A flag is a single digit, so nothing need separate it from what follows. Anything else gives NaN. */
export function listedFlag(): f64 {
  const flag = peek() - ZERO;
  if ((flag as u32) > 1) return f64.NaN;
  cursor++;
  if (peek() === COMMA) cursor++;
  return flag as f64;
}

/** The next number and any comma after it, or NaN if there is no finite one. Its digits make one integer, scaled once. */
export function listedNumber(): f64 {
  let code = peek();
  const start = cursor;
  let at = start;
  const isNegative = code === MINUS;
  if (isNegative || code === PLUS) code = byteAt(++at);
  const firstDigit = at;
  let digits: f64 = 0;
  for (; isDigit(code); code = byteAt(++at)) digits = digits * 10 + ((code - ZERO) as f64);
  let decimals: usize = 0;
  if (code === DOT) {
    const point = at;
    for (code = byteAt(++at); isDigit(code); code = byteAt(++at)) digits = digits * 10 + ((code - ZERO) as f64);
    decimals = at - point - 1;
    if (decimals === 0) return f64.NaN;
  }
  if (at === firstDigit) return f64.NaN;

  const end = (code | LOWER_CASE_BIT) === LOWER_E ? skipExponent(at) : at;
  cursor = end;
  if (peek() === COMMA) cursor++;
  if (end === at && at - start <= LONGEST_NUMBER) {
    return (isNegative ? -digits : digits) / load<f64>(POWERS_OF_TEN + (decimals << 3));
  }
  const value = convertExactly(start, end);
  return value - value === 0 ? value : f64.NaN;
}

/** An "e" without digits is no exponent. */
function skipExponent(letter: usize): usize {
  const sign = byteAt(letter + 1);
  let at = letter + (sign === PLUS || sign === MINUS ? 2 : 1);
  if (!isDigit(byteAt(at))) return letter;
  while (isDigit(byteAt(at))) at++;
  return at;
}
