import type { Scene } from './nodes.js';

/** The comparison is there to save drawing, so it gives up before it costs as much. */
const MOST_VALUES_COMPARED = 200_000;

/**
 * Whether two scenes are certain to look the same. It is quick for neighbouring frames of an animation, which share
 * most of their nodes. It may say no of large scenes that are equal and share little.
 */
export function isSameScene(first: Scene, second: Scene): boolean {
  const pending: unknown[] = [first, second];
  let compared = 0;
  while (pending.length > 0) {
    const [a, b] = [pending.pop(), pending.pop()].map((value) => (value instanceof Map ? [...value] : value));
    if (!isRecord(a) || !isRecord(b)) return false;
    const count = typeof a.length === 'number' ? a.length : undefined;
    compared += count ?? 1;
    if (compared > MOST_VALUES_COMPARED) return false;
    const keys = Object.keys(a);
    if (keys.length !== Object.keys(b).length) return false;
    for (const key of keys) if (a[key] !== b[key]) pending.push(a[key], b[key]);
  }
  return true;
}

function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null;
}
