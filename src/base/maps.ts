/** V8 hashes very long strings by their length alone, so as keys they would make each lookup a linear search. */
export const LONGEST_KEY = 8192;

/** The map's value for a key. If it has none, one is made and kept. */
export function obtain<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

/**
 * `{ ...base, ...more }`, for code that runs for every file. Where that adds a key, Node 20 makes a new hidden class each
 * time, and whatever the object holds then outlives the young generation.
 */
export function merged<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}
