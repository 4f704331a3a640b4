import { readFileSync } from 'node:fs';
import { setKernelSource } from '../raster/heap.js';
import { packageFile } from './package-file.js';

/** Lets the raster layer load the kernels from the package when it first needs them. */
export function installKernels(): void {
  setKernelSource(() => readFileSync(packageFile('dist/wasm/kernels.wasm')));
}
