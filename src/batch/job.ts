// One file's work, the same on a worker and on the calling thread. It writes nothing: a worker may be stopped at any
// moment, so it hands the bytes back.
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { type Input, type Loaded, readInput } from '../api/loaded.js';
import type { Options } from '../api/options/options.js';
import { type ConvertResult, convertLoaded } from '../api/output.js';
import { asScanvertError, Run } from '../api/run.js';
import type { ErrorCode, ScanvertError } from '../base/errors.js';
import type { Warning } from '../base/warnings.js';
import { areaOf } from '../geometry/rect.js';
import { NODE_HOST } from '../node/host.js';
import { layOut } from '../render/frame.js';
import type { FoundInput } from './inputs.js';
import type { Job } from './plan.js';

/** A `ScanvertError` as plain data, which keeps its fields on the way between threads and into JSON. */
export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Outcome {
  /** One for each target, or none after a failure. */
  readonly images: readonly { readonly data: Uint8Array; readonly width: number; readonly height: number }[];
  readonly warnings: readonly Warning[];
  readonly linkedFiles: readonly string[];
  readonly error?: Failure;
}

export async function runJob({ input, targets }: Job, options: Options): Promise<Outcome> {
  const run = new Run(options, NODE_HOST);
  let loaded: Loaded | undefined;
  try {
    loaded = await readInput(contentOf(input), options, run);
    const images = [];
    for (const { width, format } of targets)
      images.push(await convertInTurn(loaded, { ...options, width, format }, run));
    return { images, warnings: loaded.warnings, linkedFiles: loaded.linkedFiles };
  } catch (error) {
    return failedOutcome(asScanvertError(error), loaded);
  }
}

const MOST_PIXELS_OUT_OF_TURN = 2 ** 20;
let lastLargeImage: Promise<unknown> = Promise.resolve();

/** A worker may have several jobs, and a small file can make a large image. Those are made one after another. */
function convertInTurn(loaded: Loaded, options: Options, run: Run): Promise<ConvertResult> {
  const { canvas } = layOut(loaded.scene.width, loaded.scene.height, options);
  const isSmall = areaOf(canvas) <= MOST_PIXELS_OUT_OF_TURN && options.id === undefined && !options.trim;
  if (isSmall || isMainThread) return convertLoaded(loaded, options, run);
  const result = lastLargeImage.then(() => convertLoaded(loaded, options, run));
  lastLargeImage = result.then(ignore, ignore);
  return result;
}

function ignore(): void {}

export function contentOf({ path, data }: FoundInput): Input {
  return data ?? pathToFileURL(path);
}

export function failedOutcome(error: ScanvertError, loaded?: Loaded): Outcome {
  return {
    images: [],
    warnings: loaded?.warnings ?? [],
    linkedFiles: loaded?.linkedFiles ?? [],
    error: failureOf(error),
  };
}

export function failureOf({ code, message, line, column }: ScanvertError): Failure {
  return line === undefined ? { code, message } : { code, message, line, column };
}
