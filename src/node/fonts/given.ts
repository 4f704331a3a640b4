// The files and folders that the caller names. What was read from them is kept for as long as they do not change.
import { resolve } from 'node:path';
import type { Indexed } from '../../api/given-fonts.js';
import { ScanvertError } from '../../base/errors.js';
import { Catalog } from '../../text/fonts/catalog.js';
import { type Face, facesOf } from '../../text/fonts/face.js';
import { failureOf, fileInMemory, signatureOf } from '../../text/fonts/sfnt.js';
import { isWoffSignature, unpack } from '../../text/fonts/woff.js';
import { LruCache } from '../../text/lru.js';
import {
  areCurrent,
  DiskFile,
  type FolderContents,
  type Found,
  foundAt,
  type Stamps,
  stampsOf,
  statOrNothing,
  walk,
} from './disk.js';
import { StoredIndex } from './stored-index.js';

interface Remembered extends Indexed {
  readonly stamps: Stamps;
}

/** Weighed in bytes. Only a WOFF font is held in memory; of any other there is a description. */
const remembered = new LruCache<string, Remembered>(256 * 2 ** 20);
const BYTES_PER_FACE = 2 ** 14;
const FONT_FILE_NAMES = /\.(ttf|otf|ttc|otc|woff2?)$/i;

export async function indexPath(name: string, kind: 'file' | 'folder'): Promise<Indexed> {
  const path = resolve(name);
  const known = remembered.get(kind + path);
  if (known && areCurrent(known.stamps)) return known;

  const indexed = await indexAnew(name, kind);
  const weight = indexed.catalog.faces.reduce(
    (sum, { file }) => sum + (file instanceof DiskFile ? BYTES_PER_FACE : file.size),
    0,
  );
  remembered.set(kind + path, indexed, weight + BYTES_PER_FACE);
  return indexed;
}

async function indexAnew(name: string, kind: 'file' | 'folder'): Promise<Remembered> {
  const roots = [resolve(name)];
  const store = kind === 'folder' ? new StoredIndex(roots, 'given') : undefined;
  const stored = store?.read();
  if (stored) return { catalog: new Catalog(stored.faces), problems: [], stamps: stored.stamps };
  const contents = fontFilesAt(name, kind);
  const { catalog, problems } = await indexFiles(contents.files);
  if (problems.length === 0) store?.write(contents, catalog.faces);
  return { catalog, problems, stamps: stampsOf(contents, roots) };
}

export function fontFilesAt(name: string, kind: 'file' | 'folder'): FolderContents {
  const path = resolve(name);
  const stats = statOrNothing(path);
  if (!stats || !(kind === 'file' ? stats.isFile() : stats.isDirectory())) {
    throw new ScanvertError('read-failed', `cannot read the font ${kind} ${name}: there is no such ${kind}`);
  }
  return kind === 'file' ? { folders: [], files: [foundAt(path, stats)] } : walk([path], FONT_FILE_NAMES);
}

async function indexFiles(files: readonly Found[]): Promise<Indexed> {
  const faces: Face[] = [];
  const problems: string[] = [];
  for (const { path, size } of files) {
    try {
      const file = new DiskFile(path, size);
      const isPacked = isWoffSignature(signatureOf(file));
      faces.push(...facesOf(isPacked ? { ...fileInMemory(await unpack(file.read(0, file.size))), path } : file));
    } catch (error) {
      problems.push(`the font ${path} cannot be used: ${failureOf(error)}`);
    }
  }
  return { catalog: new Catalog(faces), problems };
}
