// Growable number buffers that are reused from shape to shape.

const FIRST_LENGTH = 2 ** 11;
const LONGEST_KEPT = 2 ** 19;

export type Numbers = Float64Array<ArrayBuffer>;

export function newScratch(): Numbers {
  return new Float64Array(FIRST_LENGTH);
}

/** A copy with room for at least `length` numbers. */
export function grown(numbers: Numbers, length: number): Numbers {
  const larger = new Float64Array(Math.max(length, numbers.length * 2));
  larger.set(numbers);
  return larger;
}

/** The same buffer, unless an unusually large shape has swollen it. */
export function recycled(numbers: Numbers): Numbers {
  return numbers.length > LONGEST_KEPT ? newScratch() : numbers;
}
