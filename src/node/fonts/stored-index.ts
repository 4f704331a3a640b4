// What is known of a folder's fonts, kept in the user's cache folder, so that a new process need not open each file.
// It is gzipped JSON. The checksum of gzip tells damage that would still parse.
import { gunzipSync, gzipSync } from 'node:zlib';
import { Face, type FaceDescription } from '../../text/fonts/face.js';
import { readCached, writeCached } from '../cache-folder.js';
import { areCurrent, DiskFile, type FolderContents, type Stamps, stampOf, stampsOf, statOrNothing } from './disk.js';

/** Raise it when a description, or how one is read from a font, changes. */
const FORMAT = 2;
/** Fewer files are opened sooner than an index is checked. */
const FEWEST_FILES = 8;
/** The folders that callers name share this many files, so that the cache cannot grow without bound. */
const SLOTS = 16;

export interface FolderIndex {
  readonly faces: readonly Face[];
  readonly stamps: Stamps;
}

interface Stored {
  readonly format: number;
  readonly roots: readonly string[];
  readonly stamps: Stamps;
  readonly faces: readonly (readonly [path: string, stamp: string, index: number, description: FaceDescription])[];
}

export class StoredIndex {
  readonly #roots: readonly string[];
  readonly #name: string;

  constructor(roots: readonly string[], kind: 'system' | 'given') {
    this.#roots = roots;
    this.#name = `fonts-${kind === 'system' ? kind : slotOf(roots.join())}.json.gz`;
  }

  /** Undefined if there is none, or it is damaged, of other folders or out of date. */
  read(): FolderIndex | undefined {
    const packed = readCached(this.#name);
    if (!packed) return undefined;
    try {
      const { format, roots, stamps, faces }: Stored = JSON.parse(gunzipSync(packed).toString());
      if (format !== FORMAT || roots.join('\0') !== this.#roots.join('\0') || !areCurrent(stamps)) return undefined;
      return {
        stamps,
        faces: faces.map(([path, stamp, index, description]) => new Face(this.#open(path, stamp), index, description)),
      };
    } catch {
      return undefined;
    }
  }

  /** A font that had to be unpacked is held in memory, and a folder with one is not stored. */
  write(contents: FolderContents, faces: readonly Face[]): void {
    if (contents.files.length < FEWEST_FILES || !faces.every(({ file }) => file instanceof DiskFile)) return;
    writeCached(this.#name, () => {
      const stampByPath = new Map(contents.files.map(({ path, stamp }) => [path, stamp]));
      const stored: Stored = {
        format: FORMAT,
        roots: this.#roots,
        stamps: stampsOf(contents, this.#roots),
        faces: faces.map(({ file: { path = '' }, index, description }) => [
          path,
          stampByPath.get(path) ?? '',
          index,
          description,
        ]),
      };
      return gzipSync(JSON.stringify(stored), { level: 1 });
    });
  }

  /** A large folder's files are not watched, so one that was overwritten is noticed only here, when it is first used. */
  #open(path: string, stamp: string): DiskFile {
    return new DiskFile(path, () => {
      const stats = statOrNothing(path);
      if (stampOf(stats) !== stamp) writeCached(this.#name, () => '');
      return stats?.isFile() ? Number(stats.size) : 0;
    });
  }
}

function slotOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (hash * 31 + text.charCodeAt(i)) % 65_521;
  return hash % SLOTS;
}
