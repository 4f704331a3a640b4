// Each face gets a WebAssembly instance of HarfBuzz to itself. A hostile font can then corrupt or exhaust only its
// own memory, and nothing has to be destroyed: dropping the instance frees it all. The wrapper in harfbuzzjs cannot
// offer this, as it shares one instance for the life of the process, so only its .wasm file is used.

import type { TagSettings } from '../../base/typography.js';
import { translatedToUnicode } from '../fonts/cmap.js';
import type { Face } from '../fonts/face.js';
import { tagNumber } from '../fonts/sfnt.js';
import type { HarfBuzz, Pointer } from './api.js';
import { asWasmFunction, type Callback } from './callbacks.js';

const PAGE = 2 ** 16;
/** Beyond the font itself. Shaping and drawing with real fonts takes under a megabyte. */
const MOST_WORKING_BYTES = 32 * 2 ** 20;
const MOST_WORKING_BYTES_KEPT = 8 * 2 ** 20;
/** HarfBuzz keeps a plan for each mix of language, features and variations that it has seen, and never frees one. */
const MOST_PLANS_KEPT = 256;
const SCRATCH_BYTES = 2 ** 15;
const MEMORY_MODE_WRITABLE = 2;

export class Sandbox {
  readonly hb: HarfBuzz;
  readonly face: Pointer;
  readonly font: Pointer;
  readonly buffer: Pointer;
  /** Room for the arguments and results of one call. */
  readonly scratch: Pointer;
  /** Ems for each of the font's units. */
  readonly unit: number;
  /** The whole memory. It is replaced when the memory grows, so read it afresh after each call. */
  view: DataView;
  readonly #fontBytes: number;
  readonly #plans = new Set<string>();
  readonly #callbackSets = new Map<object, Pointer>();
  #variationKey = '';

  constructor(module: WebAssembly.Module, { file, index, tables }: Face) {
    const cmap = translatedToUnicode(tables.read('cmap') as DataView);
    const bytes = cmap ? tables.fileWith('cmap', cmap) : file.read(0, file.size);
    this.#fontBytes = bytes.length;
    const hb = new WebAssembly.Instance(module, this.#imports()).exports as unknown as HarfBuzz;
    this.hb = hb;
    this.view = new DataView(hb.memory.buffer);
    hb.__wasm_call_ctors();
    this.scratch = hb.malloc(SCRATCH_BYTES);
    const data = hb.malloc(bytes.length);
    new Uint8Array(hb.memory.buffer).set(bytes, data);
    this.face = hb.hb_face_create(hb.hb_blob_create(data, bytes.length, MEMORY_MODE_WRITABLE, 0, 0), index);
    this.font = hb.hb_font_create(this.face);
    this.buffer = hb.hb_buffer_create();
    this.unit = 1 / hb.hb_face_get_upem(this.face);
  }

  /** Whether HarfBuzz's caches have grown so large that a fresh one should take its place. */
  get isBloated(): boolean {
    return this.#plans.size > MOST_PLANS_KEPT || this.view.byteLength > this.#fontBytes + MOST_WORKING_BYTES_KEPT;
  }

  notePlan(key: string): void {
    this.#plans.add(this.#variationKey + key);
  }

  /** `key` identifies the settings. Axes that they leave out return to their defaults. */
  setVariations(key: string, variations: TagSettings): void {
    if (key === this.#variationKey) return;
    this.#variationKey = key;
    for (const [i, [tag, value]] of variations.entries()) {
      this.view.setInt32(this.scratch + 8 * i, tagNumber(tag), true);
      this.view.setFloat32(this.scratch + 8 * i + 4, value, true);
    }
    this.hb.hb_font_set_variations(this.font, this.scratch, variations.length);
  }

  /** The `hb_draw_funcs_t` or `hb_paint_funcs_t` for a set of callbacks, which are named as in its setters. */
  funcsFor(kind: 'draw' | 'paint', callbacks: Readonly<Record<string, Callback>>): Pointer {
    const known = this.#callbackSets.get(callbacks);
    if (known) return known;
    const { hb } = this;
    const funcs = hb[`hb_${kind}_funcs_create`]();
    for (const [name, callback] of Object.entries(callbacks)) {
      const slot = hb.__indirect_function_table.grow(1);
      hb.__indirect_function_table.set(slot, asWasmFunction(callback));
      hb[`hb_${kind}_funcs_set_${name}_func`](funcs, slot, 0, 0);
    }
    this.#callbackSets.set(callbacks, funcs);
    return funcs;
  }

  #imports(): WebAssembly.Imports {
    const abort = (): never => {
      throw new Error('it is corrupt');
    };
    return {
      wasi_snapshot_preview1: { proc_exit: abort },
      env: {
        _abort_js: abort,
        _setitimer_js: abort,
        _emscripten_runtime_keepalive_clear: abort,
        emscripten_resize_heap: (bytes: number) => this.#growTo(bytes >>> 0),
      },
    };
  }

  #growTo(bytes: number): number {
    if (bytes > this.#fontBytes + MOST_WORKING_BYTES) throw new Error('it needs too much memory');
    this.hb.memory.grow(Math.ceil((bytes - this.view.byteLength) / PAGE) + 2);
    this.view = new DataView(this.hb.memory.buffer);
    return 1;
  }
}
