// The only way from a document to the outside: the caller's `resolve`, then the host's files.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { isDataUrl } from '../base/data-url.js';
import { ScanvertError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { bytesOf } from '../base/realms.js';
import { EMBEDDED_RESOURCES, failed, type Resource, type ResourceFailure, type Resources } from '../base/resources.js';
import type { LinkedFile, LinkReader } from './host.js';
import type { ResourceOptions } from './options/links.js';

/** Two letters at least, since `C:` is a drive. */
export const SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** What all the links of one document share. */
interface Links {
  readonly options: ResourceOptions;
  readonly readLink: LinkReader;
  /** Read so far. */
  bytes: number;
}

export function createResources(options: ResourceOptions, readLink: LinkReader): Resources {
  return resourcesOf(undefined, { options, readLink, bytes: 0 });
}

/** `referrer` is the link that led to the resource whose own links these are. */
function resourcesOf(referrer: string | undefined, links: Links): Resources {
  const { options, readLink } = links;
  return {
    async load(link: string, budget: Budget): Promise<Resource | ResourceFailure> {
      if (isDataUrl(link)) {
        const embedded = await EMBEDDED_RESOURCES.load(link, budget);
        return 'bytes' in embedded ? { ...embedded, resources: this } : embedded;
      }
      budget.spend(COST.link);
      const href = referrer === undefined ? link : joinLinks(referrer, link);
      const count = (bytes: number): void => {
        links.bytes += bytes;
        checkLimit('inputBytes', links.bytes, budget.limits);
      };
      try {
        const found = (await askCaller(href, options, count)) ?? (await readLink(href, options, count));
        return 'bytes' in found ? { ...found, resources: resourcesOf(href, links) } : found;
      } catch (error) {
        if (error instanceof ScanvertError) throw error;
        return failed(href, describe(error));
      }
    },
  };
}

async function askCaller(
  href: string,
  { resolve }: ResourceOptions,
  count: (bytes: number) => void,
): Promise<LinkedFile | undefined> {
  const content = await resolve?.(href);
  if (content === undefined || content === null) return undefined;
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : bytesOf(content);
  if (!bytes) {
    throw new ScanvertError(
      'invalid-option',
      'resolve: expected it to return a Uint8Array, an ArrayBuffer, a string or undefined',
    );
  }
  count(bytes.length);
  return { bytes, key: href };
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
  const { code, message } = (error ?? {}) as { code?: string; message?: string };
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'there is no such file';
  return code ?? message ?? String(error);
}
