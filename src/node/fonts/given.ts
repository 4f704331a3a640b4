// The files and folders that the caller names. What was read from them is kept for as long as they do not change.
import { resolve } from 'node:path';
import type { Indexed } from '../../api/given-fonts.js';
import { ScanvertError } from '../../base/errors.js';
import { Catalog } from '../../text/fonts/catalog.js';
import { type Face, facesOf } from '../../text/fonts/face.js';
import { failureOf, fileInMemory, signatureOf } from '../../text/fonts/sfnt.js';
import { isWoffSignature, unpack } from '../../text/fonts/woff.js';
import { LruCache } from '../../text/lru.js';
import { DiskFile, type FolderContents, type Found, stampOf, statOrNothing, walk } from './disk.js';

interface Remembered extends Indexed {
  /** The paths to look at, and how they must still be, for the index to hold. */
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
}

/** Weighed in bytes. Only a WOFF font is held in memory; of any other there is a description. */
const remembered = new LruCache<string, Remembered>(256 * 2 ** 20);
const BYTES_PER_FACE = 2 ** 14;
/** In a larger folder, only the adding, removing and renaming of files is noticed. */
const MOST_FILES_WATCHED = 64;
const FONT_FILE_NAMES = /\.(ttf|otf|ttc|otc|woff2?)$/i;

export async function indexPath(name: string, kind: 'file' | 'folder'): Promise<Indexed> {
  const path = resolve(name);
  const known = remembered.get(kind + path);
  if (known?.stamps.every(([watched, stamp]) => stampOf(statOrNothing(watched)) === stamp)) return known;

  const { folders, files } = fontFilesAt(name, kind);
  const watched = files.length > MOST_FILES_WATCHED ? folders : [...folders, ...files];
  const indexed = {
    ...(await indexFiles(files)),
    stamps: watched.map((found) => [found.path, stampOf(found.stats)] as const),
  };
  const weight = indexed.catalog.faces.reduce(
    (sum, { file }) => sum + (file instanceof DiskFile ? BYTES_PER_FACE : file.size),
    0,
  );
  remembered.set(kind + path, indexed, weight + BYTES_PER_FACE);
  return indexed;
}

export function fontFilesAt(name: string, kind: 'file' | 'folder'): FolderContents {
  const path = resolve(name);
  const stats = statOrNothing(path);
  if (!stats || !(kind === 'file' ? stats.isFile() : stats.isDirectory())) {
    throw new ScanvertError('read-failed', `cannot read the font ${kind} ${name}: there is no such ${kind}`);
  }
  return kind === 'file' ? { folders: [], files: [{ path, stats }] } : walk([path], FONT_FILE_NAMES);
}

async function indexFiles(files: readonly Found[]): Promise<Indexed> {
  const faces: Face[] = [];
  const problems: string[] = [];
  for (const { path, stats } of files) {
    try {
      const file = new DiskFile(path, stats.size);
      const isPacked = isWoffSignature(signatureOf(file));
      faces.push(...facesOf(isPacked ? { ...fileInMemory(await unpack(file.read(0, file.size))), path } : file));
    } catch (error) {
      problems.push(`the font ${path} cannot be used: ${failureOf(error)}`);
    }
  }
  return { catalog: new Catalog(faces), problems };
}
