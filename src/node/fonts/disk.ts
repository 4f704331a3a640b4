// Font files and folders on the disk.
import { type BigIntStats, closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { FontFile } from '../../text/fonts/sfnt.js';

/** Changes whenever a file or the list of a folder's entries does. */
export function stampOf(stats: BigIntStats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : '';
}

/** In big integers, since an `ino` of NTFS has more bits than a number keeps. */
export function statOrNothing(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The paths to look at, and how they must still be, for an index to hold. */
export type Stamps = readonly (readonly [path: string, stamp: string])[];

/** Under a root with more, only the adding, removing and renaming of files is noticed. */
const MOST_FILES_WATCHED = 64;

/** Those of the `roots` that were not found are watched too, in case they appear. */
export function stampsOf({ folders, files }: FolderContents, roots: readonly string[]): Stamps {
  const watchedFiles = roots.flatMap((root) => {
    const inside = files.filter(({ path }) => path.startsWith(root + sep) || path === root);
    return inside.length > MOST_FILES_WATCHED ? [] : inside;
  });
  const watched = [...folders, ...watchedFiles];
  const others = roots.filter((root) => !watched.some(({ path }) => path === root));
  return [
    ...watched.map(({ path, stamp }) => [path, stamp] as const),
    ...others.map((root) => [root, stampOf(statOrNothing(root))] as const),
  ];
}

export function areCurrent(stamps: Stamps): boolean {
  return stamps.every(([path, stamp]) => stampOf(statOrNothing(path)) === stamp);
}

/** Holds no descriptor, since a process may know of thousands of fonts. */
export class DiskFile implements FontFile {
  readonly path: string;
  #size: number | (() => number);

  constructor(path: string, size: number | (() => number)) {
    this.path = path;
    this.#size = size;
  }

  get size(): number {
    if (typeof this.#size !== 'number') this.#size = this.#size();
    return this.#size;
  }

  read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(Math.max(Math.min(length, this.size - offset), 0));
    const descriptor = openSync(this.path, 'r');
    try {
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
    } finally {
      closeSync(descriptor);
    }
  }
}

export interface Found {
  readonly path: string;
  readonly size: number;
  readonly stamp: string;
}

export function foundAt(path: string, stats: BigIntStats): Found {
  return { path, size: Number(stats.size), stamp: stampOf(stats) };
}

export interface FolderContents {
  readonly folders: readonly Found[];
  readonly files: readonly Found[];
}

/** Names that start with a dot are passed over. Links are followed, to each folder once. The order is by name. */
export function walk(roots: readonly string[], fileNames: RegExp): FolderContents {
  const [folders, files]: Found[][] = [[], []];
  const seen = new Set<string>();
  const visit = (path: string): void => {
    const stats = statOrNothing(path);
    if (stats?.isFile() && fileNames.test(path)) files.push(foundAt(path, stats));
    if (!stats?.isDirectory()) return;
    const identity = `${stats.dev} ${stats.ino || path}`;
    if (seen.has(identity)) return;
    seen.add(identity);
    folders.push(foundAt(path, stats));
    for (const name of namesIn(path)) visit(join(path, name));
  };
  for (const root of roots) visit(root);
  return { folders, files };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !name.startsWith('.'))
      .sort();
  } catch {
    return [];
  }
}
