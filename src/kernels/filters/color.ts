// Filters that compute each pixel from the same pixel of their inputs. All work in place.
import { loadUnit, mulAdd, storeUnit } from './samples';

// @inline
function applyMatrixRow(factors: usize, r: v128, g: v128, b: v128, a: v128): v128 {
  const fromAlpha = mulAdd(a, v128.load32_splat(factors, 12), v128.load32_splat(factors, 16));
  const fromBlue = mulAdd(b, v128.load32_splat(factors, 8), fromAlpha);
  return mulAdd(r, v128.load32_splat(factors), mulAdd(g, v128.load32_splat(factors, 4), fromBlue));
}

/** `matrix` is twenty floats. The colours are straight. */
export function applyColorMatrix(row: usize, lineBytes: usize, count: usize, matrix: usize): void {
  for (const end = row + count * 2; row < end; row += 8) {
    const a = loadUnit(row);
    const r = loadUnit(row + lineBytes);
    const g = loadUnit(row + lineBytes * 2);
    const b = loadUnit(row + lineBytes * 3);
    storeUnit(row + lineBytes, applyMatrixRow(matrix, r, g, b, a));
    storeUnit(row + lineBytes * 2, applyMatrixRow(matrix + 20, r, g, b, a));
    storeUnit(row + lineBytes * 3, applyMatrixRow(matrix + 40, r, g, b, a));
    storeUnit(row, applyMatrixRow(matrix + 60, r, g, b, a));
  }
}

export function mapLineLinearly(line: usize, count: usize, slope: f32, intercept: f32): void {
  for (const end = line + count * 2; line < end; line += 8) {
    storeUnit(line, mulAdd(loadUnit(line), f32x4.splat(slope), f32x4.splat(intercept)));
  }
}

/** `table` has a sample for every 2^`shift` samples. */
export function mapLineByTable(line: usize, count: usize, table: usize, shift: u32): void {
  const half: u32 = (1 << shift) >> 1;
  for (const end = line + count * 2; line < end; line += 2) {
    store<u16>(line, load<u16>(table + ((<u32>load<u16>(line) + half) >> shift) * 2));
  }
}

/**
 * Every Porter–Duff operator, and the arithmetic one, as six floats `k`:
 * result = k₀ s b + (k₁ + k₂ αb) s + (k₃ + k₄ αs) b + k₅, which replaces the backdrop b.
 */
export function compositeRow(
  backdrop: usize,
  source: usize,
  lineBytes: usize,
  lines: usize,
  count: usize,
  k: usize,
): void {
  const product = v128.load32_splat(k);
  const constant = v128.load32_splat(k, 20);
  for (const end = backdrop + count * 2; backdrop < end; backdrop += 8, source += 8) {
    const sourceFactor = mulAdd(loadUnit(backdrop), v128.load32_splat(k, 8), v128.load32_splat(k, 4));
    const backdropFactor = mulAdd(loadUnit(source), v128.load32_splat(k, 16), v128.load32_splat(k, 12));
    for (let at: usize = 0; at < lines * lineBytes; at += lineBytes) {
      const b = loadUnit(backdrop + at);
      const rest = mulAdd(b, backdropFactor, constant);
      storeUnit(backdrop + at, mulAdd(loadUnit(source + at), mulAdd(b, product, sourceFactor), rest));
    }
  }
}
