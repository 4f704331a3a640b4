// The build for Node has this in place of `#embedded/kernels`, which is an ES module.
import { readFileSync } from 'node:fs';
import { packageFile } from './package-file.js';

export default function compileKernels(): WebAssembly.Module {
  return new WebAssembly.Module(readFileSync(packageFile('dist/wasm/kernels.wasm')));
}
