// Every image is decoded by an instance of its own, with a ceiling on its memory. So a hostile file can corrupt
// nothing but its own picture, an inflate bomb runs out of room, and the memory goes back when the image is done.

import type { Budget } from '../base/budget.js';
import { concatenate } from '../base/bytes.js';
import { COST } from '../base/costs.js';
import type { RgbaImage } from '../base/image.js';
import { type CodecName, readCodec } from './codec-source.js';

type CodecFunction = (...integers: number[]) => number;

/** Thrown by whatever finds an image unreadable, as are the traps of a decoder. */
export class DamagedImage extends Error {}

/** What a file's header says, and how to decode the rest. */
export interface EncodedImage {
  readonly codec: CodecName;
  /** What counts against the `imagePixels` limit. */
  readonly pixels: number;
  /** Work for each of those pixels. */
  readonly effort: number;
  /** Whether the file ends early, in a format that still gives the part that is there. */
  readonly isCutShort?: boolean;
  decode(codec: Codec): RgbaImage;
}

const PAGE = 2 ** 16;
/** Ordinary images all get this ceiling, and so share one compiled module. */
const SHARED_PAGES = 1024;
const MOST_PAGES = 2 ** 15;
const MEMORY_SECTION = 5;

const sharedModules = new Map<CodecName, WebAssembly.Module>();

/** One decoder instance. Addresses are offsets in its memory. */
export class Codec {
  readonly #exports: WebAssembly.Exports;
  readonly #memory: WebAssembly.Memory;

  constructor(name: CodecName, memoryBytes: number) {
    const module = compile(name, Math.min(Math.ceil(memoryBytes / PAGE), MOST_PAGES));
    this.#exports = new WebAssembly.Instance(module, importsFor(module)).exports;
    this.#memory = this.#exports.memory as WebAssembly.Memory;
  }

  call(name: string, ...integers: number[]): number {
    return (this.#exports[name] as CodecFunction)(...integers);
  }

  allocate(length: number): number {
    const address = this.call('malloc', length);
    if (address === 0) throw new DamagedImage();
    return address;
  }

  copyIn(bytes: Uint8Array): number {
    const address = this.allocate(bytes.length);
    new Uint8Array(this.#memory.buffer).set(bytes, address);
    return address;
  }

  integersAt(address: number, count: number): number[] {
    return [...new Uint32Array(this.#memory.buffer, address, count)];
  }

  imageAt(address: number, width: number, height: number): RgbaImage {
    if (address === 0 || width * height === 0) throw new DamagedImage();
    return { width, height, data: new Uint8ClampedArray(this.#memory.buffer, address, width * height * 4).slice() };
  }

  /** Charges for the instance by its memory, which a bomb fills without any pixels to show for it. */
  settle(budget: Budget): void {
    budget.spend(this.#memory.buffer.byteLength * COST.codecMemoryByte);
  }
}

function compile(name: CodecName, pages: number): WebAssembly.Module {
  const isShared = pages <= SHARED_PAGES;
  let module = isShared ? sharedModules.get(name) : undefined;
  if (!module) {
    const code = withMemoryCeiling(readCodec(name), Math.max(pages, SHARED_PAGES));
    module = new WebAssembly.Module(code as Uint8Array<ArrayBuffer>);
    if (isShared) sharedModules.set(name, module);
  }
  return module;
}

/** The C library's system calls. None does anything, and those that never return end the decoding. */
function importsFor(module: WebAssembly.Module): WebAssembly.Imports {
  const giveUp = (): never => {
    throw new DamagedImage();
  };
  const imports: WebAssembly.Imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    imports[group] ??= {};
    imports[group][name] = name === 'setjmp' || name === 'environ_sizes_get' ? (): number => 0 : giveUp;
  }
  return imports;
}

/** Rewrites the module's memory section, which is: one memory, no maximum, and its initial size. */
function withMemoryCeiling(code: Uint8Array, pages: number): Uint8Array {
  let start = 8;
  while (code[start] !== MEMORY_SECTION) start = sectionEnd(code, start);
  const initial = code.subarray(start + 4, sectionEnd(code, start));
  const maximum = [(pages & 0x7f) | 0x80, ((pages >> 7) & 0x7f) | 0x80, pages >> 14];
  const body = [1, 1, ...initial, ...maximum];
  const section = Uint8Array.of(MEMORY_SECTION, body.length, ...body);
  return concatenate([code.subarray(0, start), section, code.subarray(sectionEnd(code, start))]);
}

/** A section is an id, a length in LEB128, and that many bytes. */
function sectionEnd(code: Uint8Array, start: number): number {
  let offset = start + 1;
  let length = 0;
  for (let shift = 0, more = true; more; shift += 7) {
    more = code[offset] >= 0x80;
    length |= (code[offset++] & 0x7f) << shift;
  }
  return offset + length;
}
