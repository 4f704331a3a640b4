// From files, folders and globs to a list of documents.
import { basename, join, parse, relative, resolve } from 'node:path';
import * as is from '../api/options/rules.js';
import { ScanvertError } from '../base/errors.js';
import { statOf } from '../node/files.js';

/** A file, a folder or a glob; or a document that is already in memory, with a name for it. */
export type FileInput = string | { readonly name: string; readonly data: Uint8Array | ArrayBuffer };

export interface FoundInput {
  readonly path: string;
  /** The path below the folder that was given, or below the fixed start of the glob, without its extension. */
  readonly stem: string;
  readonly data?: Uint8Array;
}

export interface Search {
  readonly found: readonly FoundInput[];
  /** The files and folders that hold whatever the search can find. */
  readonly roots: readonly string[];
  /** How many levels of subfolders the search goes down, at most. */
  readonly depth: number;
  /** Folders and globs in which there is no document. */
  readonly fruitless: readonly string[];
  /** Whether one file was named, so that an output may be named as a file too. */
  readonly single: boolean;
}

const SVG_NAME = /\.svgz?$/i;
const GLOB_SYNTAX = /[*?[{]|[!@+]\(/;
const FOLDER_PATTERN = '**/*.[sS][vV][gG]{,[zZ]}';

const inMemory = is.record({ name: is.path, data: is.bytes }, ['name', 'data']);
const checkInputs = is.listOf((value, name) => (typeof value === 'object' ? inMemory : is.path)(value, name));

export async function findInputs(inputs: FileInput | readonly FileInput[]): Promise<Search> {
  const given = checkInputs(Array.isArray(inputs) ? inputs : [inputs], 'inputs') as (
    | string
    | { name: string; data: Uint8Array }
  )[];
  const found = new Map<unknown, FoundInput>();
  const roots: string[] = [];
  const fruitless: string[] = [];
  let depth = 0;
  let single = given.length === 1;
  for (const input of given) {
    if (typeof input !== 'string') {
      found.set(input, { path: input.name, stem: stemOf(basename(input.name)), data: input.data });
      continue;
    }
    const tree = treeOf(input);
    const files = tree ? await search(tree) : [{ path: input, stem: stemOf(basename(input)) }];
    for (const file of files) if (!found.has(resolve(file.path))) found.set(resolve(file.path), file);
    roots.push(tree?.folder ?? input);
    if (tree) {
      single = false;
      depth = Math.max(depth, tree.pattern.includes('**') ? Infinity : tree.pattern.split('/').length - 1);
    }
    if (files.length === 0) fruitless.push(input);
  }
  return { found: [...found.values()], roots, depth, fruitless, single };
}

/** A run over nothing would succeed, and hide a mistyped pattern from a script. */
export function refuseFruitless({ fruitless }: Search): void {
  if (fruitless.length > 0) throw new ScanvertError('read-failed', `found no SVG file in ${fruitless.join(', ')}`);
}

interface Tree {
  readonly folder: string;
  readonly pattern: string;
}

/** A name that exists is never a glob, whatever brackets it has. One that is neither is a file that will fail to open. */
function treeOf(input: string): Tree | undefined {
  const stats = statOf(input);
  if (stats) return stats.isDirectory() ? { folder: input, pattern: FOLDER_PATTERN } : undefined;
  const parts = input.split(process.platform === 'win32' ? /[\\/]/ : '/');
  const prefix = (count: number): string => (count === 0 ? '.' : `${parts.slice(0, count).join('/')}/`);
  const first = parts.findIndex((part, i) => GLOB_SYNTAX.test(part) && !statOf(prefix(i + 1)));
  return first < 0 ? undefined : { folder: prefix(first), pattern: parts.slice(first).join('/') };
}

async function search({ folder, pattern }: Tree): Promise<FoundInput[]> {
  const { glob } = await import('tinyglobby');
  const names = await glob(pattern, { cwd: resolve(folder), expandDirectories: false });
  return names
    .filter((name) => !pattern.endsWith('*') || SVG_NAME.test(name))
    .sort()
    .map((name) => ({ path: join(folder, name), stem: stemOf(relative(folder, join(folder, name))) }));
}

function stemOf(path: string): string {
  const { dir, name } = parse(path);
  return join(dir, name);
}
