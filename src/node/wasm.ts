import { readFileSync } from 'node:fs';
import type { WasmName } from '../base/wasm.js';
import { packageFile } from './package-file.js';

export function compileWasm(name: WasmName): WebAssembly.Module {
  return new WebAssembly.Module(readFileSync(packageFile(`dist/wasm/${name}.wasm`)));
}
