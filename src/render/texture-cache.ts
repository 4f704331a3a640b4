import { releaseSurface, type Surface } from '../raster/surface.js';

const MOST_BYTES = 64 * 2 ** 20;
/** The heap's allocator is made for few blocks. */
const MOST_ENTRIES = 64;

interface Entry {
  readonly source: object;
  readonly surface: Surface;
}

/** Images and pattern tiles at the size that they were last needed, kept for one render. */
export class TextureCache {
  /** The most recently used comes last. */
  readonly #entries: Entry[] = [];
  #bytes = 0;

  /** The surface lasts until the next call. */
  get(source: object, width: number, height: number, make: () => Surface): Surface {
    const entries = this.#entries;
    const index = entries.findLastIndex(
      (entry) => entry.source === source && entry.surface.width === width && entry.surface.height === height,
    );
    if (index >= 0) {
      entries.push(...entries.splice(index, 1));
    } else {
      this.#makeRoom(width * height * 4);
      const surface = make();
      entries.push({ source, surface });
      this.#bytes += width * height * 4;
    }
    return entries[entries.length - 1].surface;
  }

  #makeRoom(bytes: number): void {
    while (this.#entries.length > 0 && (this.#entries.length >= MOST_ENTRIES || this.#bytes + bytes > MOST_BYTES)) {
      const [{ surface }] = this.#entries.splice(0, 1);
      this.#bytes -= surface.width * surface.height * 4;
      releaseSurface(surface);
    }
  }
}
