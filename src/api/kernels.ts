import { loadWasm } from '../base/wasm.js';
import { setKernelSource } from '../raster/heap.js';

/** A host awaits this before it draws or encodes. */
export async function prepareKernels(): Promise<void> {
  const kernels = await loadWasm('kernels');
  setKernelSource(() => kernels);
}
