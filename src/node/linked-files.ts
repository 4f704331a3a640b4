// The files that a document may link to: regular ones, under `rootDir`.

import { constants } from 'node:fs';
import { open, realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, resolve as resolvePath, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { LinkedFile } from '../api/host.js';
import { SCHEME } from '../api/links.js';
import type { ResourceOptions } from '../api/options/links.js';
import { blocked, type ResourceFailure } from '../base/resources.js';

type Count = (bytes: number) => void;

export async function readLinkedFile(
  href: string,
  options: ResourceOptions,
  count: Count,
): Promise<LinkedFile | ResourceFailure> {
  const { baseDir = options.rootDir, rootDir = options.baseDir } = options;
  if (/^[\\/]{2}/.test(href) || (SCHEME.test(href) && !/^file:/i.test(href))) {
    return blocked(href, 'nothing is fetched from the network');
  }
  if (baseDir === undefined || rootDir === undefined) return blocked(href, 'no baseDir or rootDir was given');
  const [realBase, realRoot] = [await realpath(baseDir), await realpath(rootDir)];
  const path = pathOfLink(href, realBase);
  if (path === undefined) return blocked(href, 'nothing is fetched from the network');
  const outside = blocked(href, 'it is outside rootDir');
  // Before the disk is asked, so that the answer does not tell which files exist out there.
  if (!isInside(resolvePath(rootDir), path) && !isInside(realRoot, path)) return outside;
  const realPath = await realpath(path);
  if (!isInside(realRoot, realPath)) return outside;
  const bytes = await readRegularFile(realPath, count);
  return bytes ? { bytes, key: realPath } : blocked(href, 'it is not a regular file');
}

/** Undefined for a link to another machine. A folder on a Windows share has a host, and its links may have that one. */
export function pathOfLink(href: string, folder: string, windows = process.platform === 'win32'): string | undefined {
  const base = pathToFileURL(folder + (windows ? '\\' : '/'), { windows });
  const url = new URL(/^[a-z]:[\\/]/i.test(href) ? `file:///${href}` : href, base);
  if (url.protocol !== 'file:' || (url.host !== '' && url.host !== base.host)) return undefined;
  // A `%` that starts no escape is part of the name.
  return fileURLToPath(url.href.replace(/%(?![\da-f]{2})/gi, '%25'), { windows });
}

async function readRegularFile(path: string, count: Count): Promise<Uint8Array | undefined> {
  // Merely opening a device can have effects. The flags and the second look cover a swap in between.
  if (!(await stat(path)).isFile()) return undefined;
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW);
  try {
    const status = await file.stat();
    if (!status.isFile()) return undefined;
    count(status.size);
    const bytes = new Uint8Array(status.size);
    return bytes.subarray(0, (await file.read(bytes, 0, bytes.length, 0)).bytesRead);
  } finally {
    await file.close();
  }
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
