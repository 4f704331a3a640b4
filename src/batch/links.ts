// The links of one job's document: where they are answered from, and what came of them.
import type { LinkedFile, LinkReader } from '../api/host.js';
import { failed, type ResourceFailure } from '../base/resources.js';

/** What a link leads to, as found by whoever has the document's files. */
export type CarriedLink = (LinkedFile | ResourceFailure) & { readonly href: string };

export interface LinkReport {
  /** The images, stylesheets and fonts that were read from the disk. */
  readonly linkedFiles: readonly string[];
  /** The files that links name, but that are not there. */
  readonly missingFiles?: readonly string[];
  /** Of a job that carries its links: those that the document asked for. If it lacked any, it made no images. */
  readonly askedLinks?: readonly string[];
}

export class LinkLog {
  readonly #read = new Set<string>();
  readonly #missing = new Set<string>();
  readonly #asked = new Set<string>();
  /** Whether a link was asked for that the job does not carry. */
  isIncomplete = false;

  get report(): LinkReport {
    return { linkedFiles: [...this.#read], missingFiles: [...this.#missing], askedLinks: [...this.#asked] };
  }

  watching(reader: LinkReader): LinkReader {
    return async (...link) => {
      try {
        const found = await reader(...link);
        if ('bytes' in found) this.#read.add(found.key);
        return found;
      } catch (error) {
        const { code, path } = error as NodeJS.ErrnoException;
        if ((code === 'ENOENT' || code === 'ENOTDIR') && path !== undefined) this.#missing.add(path);
        throw error;
      }
    };
  }

  /** A reader that never touches the disk. */
  answeringFrom(links: readonly CarriedLink[]): LinkReader {
    const byHref = new Map(links.map((link) => [link.href, link]));
    return async (href, _options, admit) => {
      this.#asked.add(href);
      const found = byHref.get(href);
      if (!found) this.isIncomplete = true;
      else if ('bytes' in found) admit(found.bytes.length);
      return found ?? failed(href, 'it has not been sent yet');
    };
  }
}
