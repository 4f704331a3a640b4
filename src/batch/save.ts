// From a job's outcome to files on the disk, and the result that tells of them.

import { asScanvertError } from '../api/run.js';
import { merged } from '../base/maps.js';
import type { Warning } from '../base/warnings.js';
import type { Format } from '../encode/formats.js';
import { protect, statOf, writeWhole } from '../node/files.js';
import type { Spool } from '../node/spool.js';
import type { FoundInput } from './inputs.js';
import { type Failure, failureOf, type Outcome } from './job.js';
import type { BatchOptions } from './options.js';
import type { Plan } from './plan.js';

export interface WrittenFile {
  readonly path: string;
  readonly format: Format;
  /** Of an icon file, those of its largest image. */
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
  /** Of an atlas: the path of its JSON file. */
  readonly index?: string;
}

export interface FileResult {
  readonly input: string;
  readonly status: 'converted' | 'skipped' | 'failed';
  readonly outputs: readonly WrittenFile[];
  readonly warnings: readonly Warning[];
  /** Remarks on the options, if there are any. */
  readonly notes?: readonly string[];
  /** The images, stylesheets and fonts that the document read from the disk. */
  readonly linkedFiles: readonly string[];
  /** The files that it links to but that are not there, if there are any. */
  readonly missingFiles?: readonly string[];
  readonly error?: Failure;
  /** How many results the run has in all. */
  readonly total: number;
}

interface PendingFile extends Omit<WrittenFile, 'bytes'> {
  readonly data: Uint8Array | Spool;
}

/** With no file written yet. */
export function resultOf({ path }: FoundInput, outcome: Outcome): Omit<FileResult, 'total'> {
  const { warnings, notes = [], linkedFiles, missingFiles = [], error } = outcome;
  return {
    input: path,
    status: error ? 'failed' : 'converted',
    outputs: [],
    warnings,
    linkedFiles,
    ...(notes.length > 0 && { notes }),
    ...(missingFiles.length > 0 && { missingFiles }),
    ...(error && { error }),
  };
}

export function save(plan: Plan, outcome: Outcome, options: BatchOptions): Omit<FileResult, 'total'> {
  const outputs: WrittenFile[] = [];
  const result = { ...resultOf(plan.input, outcome), outputs };
  if (outcome.error) return result;
  const failure = (cause: unknown): Omit<FileResult, 'total'> => ({
    ...result,
    status: 'failed',
    error: failureOf(asScanvertError(cause)),
  });
  let files: PendingFile[];
  try {
    files = filesOf(plan, outcome, options);
  } catch (cause) {
    return failure(cause);
  }
  if (files.length === 0) return { ...result, status: 'skipped' };
  for (const { path } of files) options.beforeWrite?.(path);
  try {
    for (const { data, ...file } of files) {
      writeWhole(file.path, data);
      outputs.push(merged(file, { bytes: data.length }));
    }
    return result;
  } catch (cause) {
    return failure(cause);
  }
}

/** Every name is settled before the first file is written. */
function filesOf({ targets }: Plan, { images, linkedFiles }: Outcome, { skipExisting }: BatchOptions): PendingFile[] {
  const files = targets.flatMap(({ path, rendition }, i) => {
    const { format = 'png' } = rendition.options;
    const named = images[i].map(({ data, spool, width, height, member = {} }) => ({
      path: typeof path === 'string' ? path : path(member),
      format,
      width,
      height,
      data: spool ?? data,
    }));
    return skipExisting && rendition.series ? named.filter((file) => !statOf(file.path)) : named;
  });
  // logo.svg may well show logo.png.
  const guard = protect(linkedFiles);
  if (linkedFiles.length > 0) for (const { path } of files) guard(path);
  return files;
}
