// Font files and folders on the disk.
import { closeSync, openSync, readdirSync, readSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import type { FontFile } from '../../text/fonts/sfnt.js';

/** Changes whenever a file or the list of a folder's entries does. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

export function statOrNothing(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The paths to look at, and how they must still be, for an index to hold. */
export type Stamps = readonly (readonly [path: string, stamp: string])[];

/** In a larger folder, only the adding, removing and renaming of files is noticed. */
const MOST_FILES_WATCHED = 64;

/** Those of the `roots` that were not found are watched too, in case they appear. */
export function stampsOf({ folders, files }: FolderContents, roots: readonly string[]): Stamps {
  const watched = files.length > MOST_FILES_WATCHED ? folders : [...folders, ...files];
  const others = roots.filter((root) => !watched.some(({ path }) => path === root));
  return [
    ...watched.map(({ path, stats }) => [path, stampOf(stats)] as const),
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
  readonly stats: Stats;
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
    if (stats?.isFile() && fileNames.test(path)) files.push({ path, stats });
    if (!stats?.isDirectory()) return;
    const identity = `${stats.dev} ${stats.ino || path}`;
    if (seen.has(identity)) return;
    seen.add(identity);
    folders.push({ path, stats });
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
