// What one frame's reading leaves to the next: the files that were fetched, and the images decoded from them.
import { obtain } from '../../base/maps.js';
import type { Resources } from '../../base/resources.js';
import type { ReadOptions } from '../../svg/document/state.js';

type Fetched = ReturnType<Resources['load']>;

/** V8 hashes a long string by its length alone, so a data URL is known by that and its end. */
const KEY_LENGTH = 1000;

export function fetchingOnce(resources: Resources): Resources {
  const known = new Map<string, { readonly href: string; readonly fetched: Fetched }>();
  return {
    load(href, budget) {
      const fetch = async (): Fetched => {
        const found = await resources.load(href, budget);
        return 'bytes' in found ? { ...found, resources: fetchingOnce(found.resources) } : found;
      };
      const first = obtain(known, href.length + href.slice(-KEY_LENGTH), () => ({ href, fetched: fetch() }));
      return first.href === href ? first.fetched : fetch();
    },
  };
}

/** Keeps only what the last reading used, so that a slide show does not gather all its pictures. */
export class CarryOver {
  #latest = new Map<object, unknown>();

  /** For one more reading. */
  next(): ReadOptions['carryOver'] {
    const earlier = this.#latest;
    const latest = new Map<object, unknown>();
    this.#latest = latest;
    return <Made>(key: object, make: () => Made) => obtain(latest, key, () => earlier.get(key) ?? make()) as Made;
  }
}
