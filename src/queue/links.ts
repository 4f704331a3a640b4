// Follows a document's links where its files are, on behalf of the worker that reads it.
import type { LinkReader } from '../api/host.js';
import { createResources } from '../api/links.js';
import type { ResourceOptions } from '../api/options/links.js';
import type { Budget } from '../base/budget.js';
import type { Resources } from '../base/resources.js';
import { type CarriedLink, LinkLog, type LinkReport } from '../batch/links.js';
import { NODE_HOST } from '../node/host.js';

export class LinkCourier {
  readonly #carried = new Map<string, CarriedLink>();
  readonly #logs = new Map<string, LinkLog>();
  readonly #resources: Resources;

  constructor(options: ResourceOptions) {
    const readLink: LinkReader = (href, ...rest) => {
      const log = new LinkLog();
      this.#logs.set(href, log);
      return log.watching(NODE_HOST.readLink)(href, ...rest);
    };
    this.#resources = createResources(options, readLink);
  }

  get carried(): CarriedLink[] {
    return [...this.#carried.values()];
  }

  lacking(hrefs: readonly string[]): string[] {
    return hrefs.filter((href) => !this.#carried.has(href));
  }

  async fetch(hrefs: readonly string[], budget: Budget): Promise<void> {
    for (const href of hrefs) {
      const found = await this.#resources.load(href, budget);
      this.#carried.set(href, 'bytes' in found ? { href, bytes: found.bytes, key: found.key } : { href, ...found });
    }
  }

  /** A worker that lacks one font asks for the next, so more may have been fetched than the document uses. */
  reportOn(used: readonly string[]): LinkReport {
    const reports = used.flatMap((href) => this.#logs.get(href)?.report ?? []);
    return {
      linkedFiles: [...new Set(reports.flatMap(({ linkedFiles }) => linkedFiles))],
      missingFiles: [...new Set(reports.flatMap(({ missingFiles = [] }) => missingFiles))],
    };
  }
}
