/** The first address after the kernels' own tables. */
export function heapBase(): usize {
  return __heap_base;
}
