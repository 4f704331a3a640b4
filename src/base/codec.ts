// Every image and every WOFF2 font is decoded by a WebAssembly instance of its own, with a ceiling on its memory. So a
// hostile file can corrupt nothing but itself, a bomb runs out of room, and the memory goes back when the file is done.
import { loadedWasm } from './wasm.js';

/** What each decoder's tables and stack take, in pages. `scripts/build/codecs.mjs` says where they come from. */
const INITIAL_PAGES = { png: 2, jpeg: 2, webp: 33, woff2: 4 };
const PAGE = 2 ** 16;
const MOST_PAGES = 2 ** 15;

export type CodecName = keyof typeof INITIAL_PAGES;

type CodecFunction = (...integers: number[]) => number;

/** Thrown by whatever finds a file unreadable. */
export class DamagedFile extends Error {}

/** A read past the end of the file is a `RangeError`, and a decoder that loses its way traps. */
export function isDamage(error: unknown): boolean {
  return [DamagedFile, RangeError, WebAssembly.RuntimeError].some((kind) => error instanceof kind);
}

export function unlessDamaged<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (isDamage(error)) return undefined;
    throw error;
  }
}

/** One decoder instance. Addresses are offsets in its memory. Its module must have been loaded. */
export class Codec {
  readonly #exports: WebAssembly.Exports;
  readonly #memory: WebAssembly.Memory;
  /** The table slots of the one function that a C++ decoder offers, and of the code that converts its arguments. */
  #offered = { invoker: 0, target: 0 };
  #result: Uint8Array | undefined;

  constructor(name: CodecName, mostBytes: number) {
    const module = loadedWasm(name);
    const initial = INITIAL_PAGES[name];
    this.#memory = new WebAssembly.Memory({
      initial,
      maximum: Math.min(initial + Math.ceil(mostBytes / PAGE), MOST_PAGES),
    });
    // The rest of the runtime registers types that we never ask about, or aborts, and a trap follows that anyway.
    const idle = WebAssembly.Module.imports(module).map((wanted) => [wanted.name, (): number => 0]);
    const env = { ...Object.fromEntries(idle), ...this.#runtime(), memory: this.#memory };
    this.#exports = new WebAssembly.Instance(module, { env }).exports;
    if ('construct' in this.#exports) this.call('construct');
  }

  /** Its memory never shrinks, so this is the most that it has used. */
  get bytesUsed(): number {
    return this.#memory.buffer.byteLength;
  }

  call(name: string, ...integers: number[]): number {
    return (this.#exports[name] as CodecFunction)(...integers);
  }

  /** Calls the C++ function of a decoder that takes a file as a string and gives a view of the result. */
  convert(file: Uint8Array): Uint8Array {
    const string = this.allocate(4 + file.length);
    this.wordsAt(string, 1)[0] = file.length;
    this.bytesAt(string + 4, file.length).set(file);
    this.#table.get(this.#offered.invoker)(this.#offered.target, string);
    if (!this.#result) throw new DamagedFile();
    return this.#result;
  }

  /** The C pointer to an exported function. */
  pointerTo(name: string): number {
    let slot = 1;
    while (this.#table.get(slot) !== this.#exports[name]) slot++;
    return slot;
  }

  allocate(length: number): number {
    const address = this.call('malloc', length);
    if (address === 0) throw new DamagedFile();
    return address;
  }

  copyIn(bytes: Uint8Array): number {
    const address = this.allocate(bytes.length);
    this.bytesAt(address, bytes.length).set(bytes);
    return address;
  }

  /** A view, good until the next call. */
  bytesAt(address: number, length: number): Uint8Array {
    return new Uint8Array(this.#memory.buffer, address, length);
  }

  /** A view, good until the next call. */
  wordsAt(address: number, count: number): Uint32Array {
    return new Uint32Array(this.#memory.buffer, address, count);
  }

  get #table(): WebAssembly.Table {
    return this.#exports.table as WebAssembly.Table;
  }

  /** The parts of Emscripten's runtime that the decoders rely on. */
  #runtime(): Record<string, (...integers: number[]) => unknown> {
    const keepResult = (view: number): void => {
      const [length, address] = this.wordsAt(view, 2);
      this.#result ??= this.bytesAt(address, length).slice();
    };
    return {
      copy: (to, from, length) => this.bytesAt(to, length).set(this.bytesAt(from, length)),
      grow: (bytes) => this.#memory.grow(Math.ceil(((bytes >>> 0) - this.bytesUsed) / PAGE)),
      write(): never {
        throw new DamagedFile();
      },
      registerFunction: (_name, _count, _types, _signature, invoker, target) => {
        this.#offered = { invoker, target };
      },
      takeBytes: (_type, view) => keepResult(view),
      callWithBytes: (_caller, _function, _destructors, view) => keepResult(view),
    };
  }
}
