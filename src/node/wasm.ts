import { readFileSync } from 'node:fs';
import type { WasmSource } from '../base/wasm.js';
import { findPackageFile } from './package-file.js';

/** The file is quicker, where there is one. */
export const compileWasm: WasmSource = (name) => {
  const path = findPackageFile(`dist/wasm/${name}.wasm`);
  // Validating HarfBuzz takes milliseconds, which other threads can spend while the code for text is loaded.
  if (path && name === 'harfbuzz') return WebAssembly.compile(readFileSync(path));
  if (path) return new WebAssembly.Module(readFileSync(path));
  return import('../api/embedded/wasm.js').then(({ compileEmbedded }) => compileEmbedded(name));
};
