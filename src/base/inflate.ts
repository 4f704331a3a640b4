import type { Budget } from './budget.js';

const WORK_PER_BYTE = 4;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Yields the data piece by piece, so that the caller can stop a bomb before it takes any memory to speak of. */
export async function* inflate(
  bytes: Uint8Array,
  format: 'gzip' | 'deflate',
  budget: Budget,
): AsyncGenerator<Uint8Array> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough(new DecompressionStream(format)).getReader();
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      budget.spend(piece.value.length * WORK_PER_BYTE);
      yield piece.value;
    }
  } finally {
    // Cancelling a stream that has failed repeats the error that is already on its way out.
    await reader.cancel().catch(() => undefined);
  }
}

export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
