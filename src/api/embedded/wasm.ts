import loaders from '#embedded/wasm';
import type { WasmName } from '../../base/wasm.js';
import { unpack } from './unpack.js';

export async function compileEmbedded(name: WasmName): Promise<WebAssembly.Module> {
  const { default: module } = await loaders[name]();
  return typeof module === 'string' ? WebAssembly.compile(await unpack(module)) : module;
}
