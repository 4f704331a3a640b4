// The scanning is in `kernels/syntax/path-data.ts`. This side lends it the text, turns arcs into conics, and keeps the rest.

import { COMMANDS_PER_BATCH, PathBatch, PathStop } from '../../base/kernel-contract.js';
import { checkLimit, DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { loadedWasm } from '../../base/wasm.js';
import { appendArc } from '../../geometry/arc.js';
import { copyPath, type Path, PathBuilder } from '../../geometry/path.js';
import { isNone, parseCall, unquote } from './syntax.js';

export interface PathData {
  /** Everything before the first error. */
  readonly path: Path;
  readonly complete: boolean;
}

interface PathKernel {
  begin(length: number): void;
  scan(mostCommands: number): PathStop;
}

const PAGE_BYTES = 2 ** 16;
const LONGEST_CHARACTER_BYTES = 4;
/** A longer text gets a scanner of its own, whose memory is given back. */
const USUAL_CHARACTERS = 2 ** 22;
const encoder = new TextEncoder();

class PathScanner {
  readonly kernel: PathKernel;
  readonly #text: Uint8Array;
  readonly #counts: Int32Array;
  readonly #verbs: Uint8Array;
  readonly #numbers: Float64Array;
  readonly #arc: Float64Array;
  #data = '';

  constructor(characters: number) {
    const textBytes = characters + LONGEST_CHARACTER_BYTES;
    const memory = new WebAssembly.Memory({ initial: Math.ceil((PathBatch.Text + textBytes + 1) / PAGE_BYTES) });
    const convertExactly = (start: number, end: number): number =>
      Number(this.#data.slice(start - PathBatch.Text, end - PathBatch.Text));
    const { exports } = new WebAssembly.Instance(loadedWasm('path-data'), {
      env: { memory },
      numbers: { convertExactly },
    });
    this.kernel = exports as unknown as PathKernel;
    this.#text = new Uint8Array(memory.buffer, PathBatch.Text, textBytes);
    this.#counts = new Int32Array(memory.buffer, PathBatch.Counts);
    this.#verbs = new Uint8Array(memory.buffer, PathBatch.Verbs);
    this.#numbers = new Float64Array(memory.buffer, PathBatch.Numbers);
    this.#arc = new Float64Array(memory.buffer, PathBatch.Arc);
  }

  /** Bytes and characters are in step up to the first character beyond ASCII, which is an error anyway. */
  begin(data: string): void {
    this.#data = data;
    this.kernel.begin(encoder.encodeInto(data, this.#text).written);
  }

  /** A value is a slice of its document, and would keep all of that in memory. */
  end(): void {
    this.#data = '';
  }

  /** Valid until the next scan. */
  batch(): Path {
    return { verbs: this.#verbs.subarray(0, this.#counts[0]), coords: this.#numbers.subarray(0, this.#counts[1]) };
  }

  appendArcTo(target: PathBuilder): void {
    const arc = this.#arc;
    appendArc(target, {
      fromX: arc[0],
      fromY: arc[1],
      radiusX: arc[2],
      radiusY: arc[3],
      rotationDegrees: arc[4],
      large: arc[5] === 1,
      clockwise: arc[6] === 1,
      toX: arc[7],
      toY: arc[8],
    });
  }
}

const builder = new PathBuilder();
let usualScanner: PathScanner | undefined;

/**
 * Commands and verbs are not one to one: an arc becomes up to four conics, a move follows a close, and a second close
 * adds nothing. `lastVerbs` receives, for each command, the index of the verb at whose end it ends.
 */
export function parsePathData(text: string, limits: Limits = DEFAULT_LIMITS, lastVerbs?: number[]): PathData {
  usualScanner ??= new PathScanner(USUAL_CHARACTERS);
  const scanner = text.length <= USUAL_CHARACTERS ? usualScanner : new PathScanner(text.length);
  scanner.begin(text);
  try {
    for (;;) {
      const stop = scanner.kernel.scan(lastVerbs ? 1 : COMMANDS_PER_BATCH);
      const batch = scanner.batch();
      const firstVerb = builder.verbCount;
      const isLast = stop === PathStop.End || stop === PathStop.Error;
      if (!isLast || firstVerb > 0) builder.appendAsItIs(batch);
      if (stop === PathStop.Arc) scanner.appendArcTo(builder);
      if (!isLast) lastVerbs?.push(builder.verbCount - 1);
      checkLimit('points', Math.max(builder.coordCount, batch.coords.length) / 2, limits);
      if (isLast) return { path: firstVerb > 0 ? builder.finish() : copyPath(batch), complete: stop === PathStop.End };
    }
  } finally {
    scanner.end();
    builder.clear();
  }
}

/** The path data in the `d` property's `path("…")`. */
export function parsePathProperty(text: string): string | undefined {
  const call = parseCall(text);
  return call?.name === 'path' ? unquote(call.body) : isNone(text) ? '' : undefined;
}
