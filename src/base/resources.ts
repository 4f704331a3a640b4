import type { Budget } from './budget.js';
import { COST } from './costs.js';
import { decodeDataUrl, isDataUrl } from './data-url.js';
import { quote } from './errors.js';
import { checkLimit } from './limits.js';
import type { WarningCode } from './warnings.js';

export interface Resource {
  readonly bytes: Uint8Array;
  /** The same for every link to one resource, which is how a file that includes itself is noticed. */
  readonly key: string;
  /** Follows the links inside this resource, relative to where it is. */
  readonly resources: Resources;
}

/** Why there are no bytes, ready to be a warning. */
export interface ResourceFailure {
  readonly code: Extract<WarningCode, 'resource-blocked' | 'resource-failed'>;
  readonly message: string;
}

/** How a document gets at its images, stylesheets and fonts. */
export interface Resources {
  /** Rejects only for a limit, a time-out or a cancellation. */
  load(href: string, budget: Budget): Promise<Resource | ResourceFailure>;
}

/** Reads data URLs and nothing else. */
export const EMBEDDED_RESOURCES: Resources = {
  async load(href: string, budget: Budget): Promise<Resource | ResourceFailure> {
    if (!isDataUrl(href)) return blocked(href, 'only data URLs are read here');
    checkLimit('inputBytes', href.length, budget.limits);
    budget.spend(href.length * COST.urlCharacter);
    const bytes = decodeDataUrl(href);
    return bytes ? { bytes, key: href, resources: EMBEDDED_RESOURCES } : failed(href, 'the data URL is damaged');
  },
};

export function blocked(href: string, reason: string): ResourceFailure {
  return { code: 'resource-blocked', message: `${quote(href)} was not read: ${reason}` };
}

export function failed(href: string, reason: string): ResourceFailure {
  return { code: 'resource-failed', message: `${quote(href)} could not be read: ${reason}` };
}
