// The part of the `fonts` option that is the same on every host.
import { bytesOf } from '../base/realms.js';
import type { WarningLog } from '../base/warnings.js';
import { Catalog } from '../text/fonts/catalog.js';
import type { FaceLabel } from '../text/fonts/face.js';
import { facesFromBytes } from '../text/fonts/from-bytes.js';
import { failureOf } from '../text/fonts/sfnt.js';
import type { FontOptions } from './options/fonts.js';

export interface Indexed {
  readonly catalog: Catalog;
  /** A message for each file that is not a usable font. */
  readonly problems: readonly string[];
}

export interface GivenBytes {
  readonly bytes: Uint8Array;
  readonly label?: FaceLabel;
}

export function readDataOption(fonts: FontOptions['data'] = []): GivenBytes[] {
  return fonts.map((font) => {
    if (!('name' in font)) return { bytes: bytesOf(font) as Uint8Array };
    const { data, ...label } = font;
    return { bytes: bytesOf(data) as Uint8Array, label };
  });
}

export function readFilesOption(fonts: FontOptions['files'] = []): { path: string; label?: FaceLabel }[] {
  return fonts.map((font) => {
    if (typeof font === 'string') return { path: font };
    const { path, ...label } = font;
    return { path, label };
  });
}

export async function indexData(data: FontOptions['data']): Promise<Indexed[]> {
  const indexes: Indexed[] = [];
  for (const [i, { bytes, label }] of readDataOption(data).entries()) {
    try {
      indexes.push(labelled({ catalog: new Catalog(await facesFromBytes(bytes)), problems: [] }, label));
    } catch (error) {
      const problem = `the font in fonts.data[${i}] cannot be used: ${failureOf(error)}`;
      indexes.push({ catalog: new Catalog([]), problems: [problem] });
    }
  }
  return indexes;
}

export function labelled(index: Indexed, label: FaceLabel | undefined): Indexed {
  return label ? { ...index, catalog: new Catalog(index.catalog.faces.map((face) => face.labelled(label))) } : index;
}

export function joinIndexes(indexes: readonly Indexed[], warnings: WarningLog): Catalog {
  for (const problem of indexes.flatMap(({ problems }) => problems)) warnings.add('invalid-font', problem);
  return indexes.length === 1 ? indexes[0].catalog : new Catalog(indexes.flatMap(({ catalog }) => catalog.faces));
}
