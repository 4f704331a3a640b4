// The fonts that come with the package. Which of them a document needs is known only when its text is shaped, so an
// index holds what matching reads of each, and the file itself is unpacked when anything else is read.
import { NotFetched } from '../../base/not-fetched.js';
import { Catalog } from '../../text/fonts/catalog.js';
import { Face } from '../../text/fonts/face.js';
import type { FontFile } from '../../text/fonts/sfnt.js';

export const FONT_INDEX = 'font-index';

/** The index is one line of JSON with an entry for each font, and then the bytes of all their ranges in turn. */
interface Entry {
  readonly name: string;
  readonly size: number;
  readonly ranges: readonly (readonly [start: number, end: number])[];
}

/** Where a file cannot be had at once, the reading of the document stops, waits for it, and starts over. */
type Files =
  { readonly read: (name: string) => Uint8Array } | { readonly fetch: (name: string) => Promise<Uint8Array> };

export function catalogOf(index: Uint8Array, files: Files): Catalog {
  let at = index.indexOf('\n'.charCodeAt(0)) + 1;
  const entries: Entry[] = JSON.parse(new TextDecoder().decode(index.subarray(0, at)));
  const faces = entries.map(({ name, size, ranges }) => {
    const excerpts = new Map<number, Uint8Array>();
    for (const [start, end] of ranges) {
      excerpts.set(start, index.subarray(at, at + end - start));
      at += end - start;
    }
    return new Face(new EmbeddedFont(name, size, excerpts, files), 0);
  });
  return new Catalog(faces);
}

export class EmbeddedFont implements FontFile {
  readonly name: string;
  readonly size: number;
  /** The directory of tables and some whole tables, by offset. */
  readonly #excerpts: ReadonlyMap<number, Uint8Array>;
  readonly #files: Files;
  #whole: Uint8Array | undefined;

  constructor(name: string, size: number, excerpts: ReadonlyMap<number, Uint8Array>, files: Files) {
    this.name = name;
    this.size = size;
    this.#excerpts = excerpts;
    this.#files = files;
  }

  get fetchReal(): (() => Promise<void>) | undefined {
    return this.#whole || 'read' in this.#files ? undefined : () => this.#fetch();
  }

  read(offset: number, length: number): Uint8Array {
    // Whoever reads the directory asks for more than it takes, not knowing its length.
    const excerpt = length < this.size && this.#excerpts.get(offset);
    if (excerpt) return excerpt.subarray(0, length);
    if ('read' in this.#files) this.#whole ??= this.#files.read(this.name);
    if (!this.#whole) throw new NotFetched(() => this.#fetch());
    return this.#whole.subarray(offset, offset + length);
  }

  async #fetch(): Promise<void> {
    if ('fetch' in this.#files) this.#whole ??= await this.#files.fetch(this.name);
  }
}
