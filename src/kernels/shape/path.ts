// A path as `geometry/path.ts` lays it out: bytes for verbs, and float64s for their numbers.

export enum Verb {
  Move,
  Line,
  Conic,
  Cubic,
  Close,
}

// @inline
export function bytesOfVerb(verb: i32): usize {
  // Two, two, five, six and no numbers, a byte for each verb.
  return ((0x0030281010 as u64) >> ((verb << 3) as u64)) as u8;
}
