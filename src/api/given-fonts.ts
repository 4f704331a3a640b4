// The part of the `fonts` option that is the same on every host.
import type { WarningLog } from '../base/warnings.js';
import { Catalog } from '../text/fonts/catalog.js';
import { facesFromBytes } from '../text/fonts/from-bytes.js';
import { failureOf } from '../text/fonts/sfnt.js';

export interface Indexed {
  readonly catalog: Catalog;
  /** A message for each file that is not a usable font. */
  readonly problems: readonly string[];
}

export async function indexData(data: readonly Uint8Array[]): Promise<Indexed[]> {
  const indexes: Indexed[] = [];
  for (const [i, bytes] of data.entries()) {
    try {
      indexes.push({ catalog: new Catalog(await facesFromBytes(bytes)), problems: [] });
    } catch (error) {
      const problem = `the font in fonts.data[${i}] cannot be used: ${failureOf(error)}`;
      indexes.push({ catalog: new Catalog([]), problems: [problem] });
    }
  }
  return indexes;
}

export function joinIndexes(indexes: readonly Indexed[], warnings: WarningLog): Catalog {
  for (const problem of indexes.flatMap(({ problems }) => problems)) warnings.add('invalid-font', problem);
  return indexes.length === 1 ? indexes[0].catalog : new Catalog(indexes.flatMap(({ catalog }) => catalog.faces));
}
