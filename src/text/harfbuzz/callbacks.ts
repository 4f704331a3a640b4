// C calls back through a table that accepts only WebAssembly functions, and `callbacks.wasm` makes those.
import { loadedWasm } from '../../base/wasm.js';

export interface Callback {
  /** A letter for each parameter: `i` for an integer or pointer, `f` for a float. The build lists those in use. */
  readonly parameters: string;
  readonly call: (...parameters: number[]) => void;
}

const wrappers = new WeakMap<Callback, unknown>();

export function asWasmFunction(callback: Callback): unknown {
  if (!wrappers.has(callback)) {
    const { exports } = new WebAssembly.Instance(loadedWasm('callbacks'), { env: { call: callback.call } });
    wrappers.set(callback, exports[callback.parameters]);
  }
  return wrappers.get(callback);
}
