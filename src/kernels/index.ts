// The functions that TypeScript may call. Kernels allocate nothing: every address is handed in.
export { heapBase } from './heap';
