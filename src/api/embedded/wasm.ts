// The package's binary files as JavaScript modules, each loaded when it is needed. Every bundler follows an `import()`,
// and none needs to be told about it.
import { loaders } from '#embedded/files';
import { Budget } from '../../base/budget.js';
import { decodeDataUrl } from '../../base/data-url.js';
import type { WasmName } from '../../base/wasm.js';
import { gunzip } from '../../xml/gunzip.js';

export async function importFile(name: string): Promise<Uint8Array> {
  return unpack((await loaders[name]()).default as string);
}

export async function compileEmbedded(name: WasmName): Promise<WebAssembly.Module> {
  const { default: module } = await loaders[name]();
  if (typeof module === 'string') return WebAssembly.compile((await unpack(module)) as BufferSource);
  return typeof module === 'function' ? module() : module;
}

/** `packed` is a data URL of the gzipped file. Compressed again on its way, it is hardly larger than that. */
function unpack(packed: string): Promise<Uint8Array> {
  return gunzip(decodeDataUrl(packed) as Uint8Array, new Budget());
}
