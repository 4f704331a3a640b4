// The only way from a document to the outside: the caller's `resolve`, then regular files under `rootDir`.

import { constants } from 'node:fs';
import { open, realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, resolve as resolvePath, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ResourceOptions } from '../api/options/links.js';
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { isDataUrl } from '../base/data-url.js';
import { ScanvertError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import {
  blocked,
  EMBEDDED_RESOURCES,
  failed,
  type Resource,
  type ResourceFailure,
  type Resources,
} from '../base/resources.js';

/** Two letters at least, since `C:` is a drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

export function createResources(options: ResourceOptions): Resources {
  return resourcesOf(undefined, options, { bytes: 0 });
}

/** `referrer` is the link that led to the resource whose own links these are. `total` counts for one document. */
function resourcesOf(referrer: string | undefined, options: ResourceOptions, total: { bytes: number }): Resources {
  return {
    async load(link: string, budget: Budget): Promise<Resource | ResourceFailure> {
      if (isDataUrl(link)) {
        const embedded = await EMBEDDED_RESOURCES.load(link, budget);
        return 'bytes' in embedded ? { ...embedded, resources: this } : embedded;
      }
      budget.spend(COST.link);
      const href = referrer === undefined ? link : joinLinks(referrer, link);
      const count = (bytes: number): void => {
        total.bytes += bytes;
        checkLimit('inputBytes', total.bytes, budget.limits);
      };
      try {
        const found = (await askCaller(href, options, count)) ?? (await readLinkedFile(href, options, count));
        return 'bytes' in found ? { ...found, resources: resourcesOf(href, options, total) } : found;
      } catch (error) {
        if (error instanceof ScanvertError) throw error;
        return failed(href, describe(error));
      }
    },
  };
}

type Content = Omit<Resource, 'resources'>;
type Count = (bytes: number) => void;

async function askCaller(href: string, { resolve }: ResourceOptions, count: Count): Promise<Content | undefined> {
  const content = await resolve?.(href);
  if (content === undefined || content === null) return undefined;
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  if (!(bytes instanceof Uint8Array)) {
    throw new ScanvertError('invalid-option', 'resolve: expected it to return a Uint8Array, a string or undefined');
  }
  count(bytes.length);
  return { bytes, key: href };
}

async function readLinkedFile(
  href: string,
  options: ResourceOptions,
  count: Count,
): Promise<Content | ResourceFailure> {
  const { baseDir = options.rootDir, rootDir = options.baseDir } = options;
  if (/^[\\/]{2}/.test(href) || (SCHEME.test(href) && !/^file:/i.test(href))) {
    return blocked(href, 'nothing is fetched from the network');
  }
  if (baseDir === undefined || rootDir === undefined) return blocked(href, 'no baseDir or rootDir was given');
  const [realBase, realRoot] = [await realpath(baseDir), await realpath(rootDir)];
  const url = new URL(/^[a-z]:[\\/]/i.test(href) ? `file:///${href}` : href, pathToFileURL(realBase + sep));
  if (url.protocol !== 'file:' || url.host !== '') return blocked(href, 'nothing is fetched from the network');
  // A `%` that starts no escape is part of the name.
  const path = fileURLToPath(url.href.replace(/%(?![\da-f]{2})/gi, '%25'));
  const outside = blocked(href, 'it is outside rootDir');
  // Before the disk is asked, so that the answer does not tell which files exist out there.
  if (!isInside(resolvePath(rootDir), path) && !isInside(realRoot, path)) return outside;
  const realPath = await realpath(path);
  if (!isInside(realRoot, realPath)) return outside;
  const bytes = await readRegularFile(realPath, count);
  return bytes ? { bytes, key: realPath } : blocked(href, 'it is not a regular file');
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

/** A link inside a linked resource, as the document itself would have to write it. */
function joinLinks(referrer: string, link: string): string {
  if (SCHEME.test(link)) return link;
  if (SCHEME.test(referrer) && URL.canParse(link, referrer)) return new URL(link, referrer).href;
  if (link.startsWith('/')) return link;
  const [path] = referrer.split(/[?#]/, 1);
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1) + link;
}

/** System errors name absolute paths, which a stranger who reads the warnings should not learn. */
function describe(error: unknown): string {
  const { code, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'there is no such file';
  return code ?? message ?? String(error);
}
