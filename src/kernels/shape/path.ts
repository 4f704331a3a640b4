// A path as `geometry/path.ts` lays it out: bytes for verbs, and float64s for their numbers.

/** For a move, a line, a conic, a cubic and a close. */
const NUMBERS_OF_VERB = memory.data<u8>([2, 2, 5, 6, 0]);

// @inline
export function bytesOfVerb(verb: i32): usize {
  return (load<u8>(NUMBERS_OF_VERB + verb) as usize) << 3;
}
