// biome-ignore-all format: written by the build, from the kernels that index.ts exports
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  heapBase(): number;
}
