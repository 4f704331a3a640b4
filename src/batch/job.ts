// One file's work, the same on the calling thread, on a worker and on another machine. It writes nothing: a worker
// may be stopped at any moment, so it hands the bytes back.

import { pathToFileURL } from 'node:url';
import { convertAny } from '../api/library.js';
import { type Input, type Loaded, readInput } from '../api/loaded.js';
import type { Options } from '../api/options/options.js';
import type { ConvertResult } from '../api/output.js';
import { asScanvertError, Run } from '../api/run.js';
import type { ErrorCode, ScanvertError } from '../base/errors.js';
import { merged } from '../base/maps.js';
import type { Warning } from '../base/warnings.js';
import { NODE_HOST } from '../node/host.js';
import type { Spool } from '../node/spool.js';
import type { Room } from './concurrency.js';
import type { FoundInput } from './inputs.js';
import { type CarriedLink, LinkLog, type LinkReport } from './links.js';
import type { JobImage, SeriesName } from './series.js';

/** One image to make of a document, or a series of them. */
export interface Rendition {
  /** Laid over the job's options. */
  readonly options: Options;
  readonly series?: SeriesName;
}

/** Plain data, and so is its outcome. */
export interface Job {
  readonly input: FoundInput;
  readonly renditions: readonly Rendition[];
  /** With these, even if there are none, no linked file is read. */
  readonly links?: readonly CarriedLink[];
}

/** A `ScanvertError` as plain data, which keeps its fields on the way between threads and into JSON. */
export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Outcome extends LinkReport {
  /** The images of each rendition, or none after a failure. */
  readonly images: readonly (readonly JobImage[])[];
  readonly warnings: readonly Warning[];
  readonly notes?: readonly string[];
  readonly error?: Failure;
}

/** Where jobs are run. */
export interface Runner extends Room {
  /** Rejects only if no job can be run any more. */
  run(job: Job): Promise<Outcome>;
  close(): Promise<void>;
}

/** Only the calling thread, which has one job at a time, gives `openSpool`. It closes what that opens. */
export async function runJob(
  job: Job,
  options: Options,
  openSpool?: () => Promise<Spool | undefined>,
): Promise<Outcome> {
  const links = new LinkLog();
  const readLink = job.links ? links.answeringFrom(job.links) : links.watching(NODE_HOST.readLink);
  const run = new Run(options, { ...NODE_HOST, readLink });
  const warnings = new Map<string, Warning>();
  const notes = new Set<string>();
  const heed = (said: Pick<ConvertResult, 'warnings' | 'notes'>): void => {
    for (const warning of said.warnings) warnings.set(`${warning.element} ${warning.message}`, warning);
    for (const note of said.notes ?? []) notes.add(note);
  };
  const outcome = (rest: Pick<Outcome, 'images' | 'error'>): Outcome => ({
    warnings: [...warnings.values()],
    notes: [...notes],
    ...rest,
    ...links.report,
  });
  try {
    const loaded = await readJob(job, options, run, links);
    if (links.isIncomplete) return outcome({ images: [] });
    heed(loaded);
    const convert = async (own: Options, from = loaded, within: Run = run): Promise<JobImage> => {
      let spool: Spool | undefined;
      const { data, width, height, ...said } = await convertAny(from, own, within, async () => {
        spool = await openSpool?.();
        return spool;
      });
      heed(said);
      return { data, width, height, ...(spool && { spool }) };
    };
    const note = (notes: readonly string[]): void => heed({ warnings: [], notes });
    const images: JobImage[][] = [];
    for (const { options: own, series } of job.renditions) {
      const all = merged(options, own);
      if (series === undefined) images.push([await convert(all)]);
      else
        images.push(
          await (await import('./series.js')).makeSeries(series, { loaded, options: all, run, convert, note }),
        );
    }
    return outcome({ images });
  } catch (error) {
    return outcome({ images: [], error: failureOf(asScanvertError(error)) });
  }
}

async function readJob({ input, renditions }: Job, options: Options, run: Run, links: LinkLog): Promise<Loaded> {
  const parts = renditions.some(({ series }) => series === 'symbols')
    ? 'all'
    : renditions.flatMap((rendition) => rendition.options.id ?? []);
  try {
    return await readInput(contentOf(input), merged(options, { parts }), run);
  } catch (error) {
    // A strict reading ends at the first link that is not carried, and they should all be asked for at once.
    if (!(options.strict && links.isIncomplete)) throw error;
    return readInput(contentOf(input), { ...options, strict: false }, run);
  }
}

export function contentOf({ path, data }: FoundInput): Input {
  return data ?? pathToFileURL(path);
}

export function failedOutcome(error: ScanvertError): Outcome {
  return { images: [], warnings: [], linkedFiles: [], error: failureOf(error) };
}

export function failureOf({ code, message, line, column }: ScanvertError): Failure {
  return line === undefined ? { code, message } : { code, message, line, column };
}
