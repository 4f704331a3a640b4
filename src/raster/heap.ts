// The WebAssembly instance and its memory. A step of drawing is synchronous and owns the whole heap,
// so drawings cannot disturb each other and nothing has to be freed after an error.
import { ScanvertError } from '../base/errors.js';
import { DEFAULT_LIMITS, type Limits, limitError } from '../base/limits.js';
import type { Kernels } from '../kernels/exports.js';

const PAGE_BYTES = 2 ** 16;
const ALIGNMENT = 64;
/** Kernels work on whole vectors, and may touch this much past the end of a block. */
const OVERRUN_BYTES = 64;
/** A heap that grew to this size is kept between drawings. */
const KEPT_BYTES = 2 ** 26;
/** Addresses stay positive in 32-bit arithmetic. */
const LARGEST_HEAP = 2 ** 31 - PAGE_BYTES;

/** Valid inside `withHeap`. */
export let kernels: Kernels;

/** Views of the heap. `allocate` may replace them, so never keep one across a call that allocates. */
export const heap = {
  u8: new Uint8Array(0),
  i32: new Int32Array(0),
  f32: new Float32Array(0),
  f64: new Float64Array(0),
};

interface Block {
  readonly start: number;
  end: number;
}

let kernelSource: (() => WebAssembly.Module) | undefined;
let compiled: WebAssembly.Module | undefined;
let isReusable = false;
let limitsInForce: Limits | undefined;
let currentKeeper: object | undefined;
let firstAddress = 0;
/** Blocks in use, by address. There are seldom more than a few dozen. */
const blocks: Block[] = [];

/** Tells this layer where to get `kernels.wasm`, since it cannot read a file itself. */
export function setKernelSource(compile: () => WebAssembly.Module): void {
  kernelSource = compile;
}

/**
 * Runs one step of drawing. What it allocates is freed at its end, unless it names a `keeper`: the blocks then stay
 * for that keeper's next step, until another keeper comes or `leaveHeap` is called.
 */
export function withHeap<Result>(draw: () => Result, limits: Limits = DEFAULT_LIMITS, keeper?: object): Result {
  if (limitsInForce) return draw();
  if (!compiled) instantiate();
  if (keeper && keeper !== currentKeeper) {
    freeAll();
    currentKeeper = keeper;
  }
  limitsInForce = limits;
  try {
    return draw();
  } catch (error) {
    // A shape may have stopped half way, with its coverage still in the kernels' tables.
    isReusable = false;
    currentKeeper = undefined;
    throw error;
  } finally {
    limitsInForce = undefined;
    if (!currentKeeper) freeAll();
  }
}

/** Whether the blocks of a keeper's last step are still there. */
export function holdsHeap(keeper: object): boolean {
  return keeper === currentKeeper;
}

export function leaveHeap(keeper: object): void {
  if (holdsHeap(keeper)) freeAll();
}

function freeAll(): void {
  blocks.length = 0;
  currentKeeper = undefined;
  if (!isReusable) instantiate();
}

/** The address of `bytes` bytes with unknown contents, by first fit. */
export function allocate(bytes: number): number {
  const size = Math.ceil((bytes + OVERRUN_BYTES) / ALIGNMENT) * ALIGNMENT;
  let start = firstAddress;
  let index = 0;
  while (index < blocks.length && blocks[index].start - start < size) start = blocks[index++].end;
  if (index === blocks.length) reach(start + size);
  const block = { start, end: start + size };
  if (index === blocks.length) blocks.push(block);
  else blocks.splice(index, 0, block);
  return start;
}

/** The bytes after the last block that the limits still allow. */
export function roomLeft(): number {
  const end = Math.min(firstAddress + (limitsInForce?.layerBytes ?? 0), LARGEST_HEAP);
  return end - (blocks.at(-1)?.end ?? firstAddress);
}

export function allocateZeroed(bytes: number): number {
  const address = allocate(bytes);
  heap.u8.fill(0, address, address + bytes);
  return address;
}

export function release(address: number): void {
  let index = blocks.length - 1;
  while (index >= 0 && blocks[index].start !== address) index--;
  if (index < 0) throw new Error(`no block starts at ${address}`);
  if (index === blocks.length - 1) blocks.pop();
  else blocks.splice(index, 1);
}

/** Gives back what the block that holds an address has after it. */
export function releaseAfter(address: number): void {
  const block = blocks.findLast(({ start, end }) => start <= address && address < end);
  if (block) block.end = Math.min(Math.ceil((address + OVERRUN_BYTES) / ALIGNMENT) * ALIGNMENT, block.end);
}

function reach(end: number): void {
  if (!limitsInForce) throw new Error('the heap is used outside withHeap');
  if (!(end - firstAddress <= limitsInForce.layerBytes)) throw limitError('layerBytes', limitsInForce);
  if (end > LARGEST_HEAP) throw new ScanvertError('limit-exceeded', 'drawing needs more than 2 GiB at once');
  if (end <= heap.u8.length) return;
  const wanted = Math.min(Math.max(end, heap.u8.length * 1.5, KEPT_BYTES), LARGEST_HEAP);
  kernels.memory.grow(Math.ceil((wanted - heap.u8.length) / PAGE_BYTES));
  refreshViews();
  // WebAssembly memory cannot shrink, so the only way to give it back is a new instance.
  if (wanted > KEPT_BYTES) isReusable = false;
}

function instantiate(): void {
  if (!kernelSource) throw new Error('setKernelSource has not been called');
  compiled ??= kernelSource();
  kernels = new WebAssembly.Instance(compiled).exports as unknown as Kernels;
  firstAddress = Math.ceil((kernels.heapBase() + OVERRUN_BYTES) / ALIGNMENT) * ALIGNMENT;
  isReusable = true;
  refreshViews();
}

function refreshViews(): void {
  const { buffer } = kernels.memory;
  heap.u8 = new Uint8Array(buffer);
  heap.i32 = new Int32Array(buffer);
  heap.f32 = new Float32Array(buffer);
  heap.f64 = new Float64Array(buffer);
}
