// Renditions that are many images, as many as the document turns out to hold.

import type { Loaded } from '../api/loaded.js';
import type { Options } from '../api/options/options.js';
import type { Run } from '../api/run.js';
import { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { ScanvertError } from '../base/errors.js';
import { hasArea } from '../geometry/rect.js';
import type { Spool } from '../node/spool.js';
import type { NameValues } from './names.js';

export interface JobImage {
  readonly data: Uint8Array;
  /** Holds a poster in place of `data`. Only a job on the calling thread has one. */
  readonly spool?: Spool;
  readonly width: number;
  readonly height: number;
  /** What tells it from the others of its series. */
  readonly member?: NameValues;
}

interface SeriesContext {
  readonly loaded: Loaded;
  readonly options: Options;
  readonly run: Run;
  /** By default, of the document as it was read and within the job's run. */
  convert(options: Options, loaded?: Loaded, run?: Run): Promise<JobImage>;
  note(notes: readonly string[]): void;
}

const SERIES = { symbols, frames } satisfies Record<string, (context: SeriesContext) => AsyncIterable<JobImage>>;

export type SeriesName = keyof typeof SERIES;
export const SERIES_NAMES = Object.keys(SERIES);

/** The document decides how many images there are, so all of them together are held to the limits. */
export async function makeSeries(name: SeriesName, context: SeriesContext): Promise<JobImage[]> {
  const { limits } = context.run;
  const budget = new Budget(name === 'frames' ? { ...limits, work: limits.animationWork } : limits);
  const images: JobImage[] = [];
  for await (const image of SERIES[name](context)) {
    budget.spend(COST.seriesFile + image.width * image.height * COST.seriesPixel);
    budget.tally('layerBytes', image.data.length);
    images.push(image);
  }
  return images;
}

async function* symbols({ loaded, options, convert }: SeriesContext): AsyncIterable<JobImage> {
  const all = [...(loaded.scene.parts ?? [])].filter(([, { kind }]) => kind === 'symbol');
  if (all.length === 0) throw new ScanvertError('id-not-found', 'the document has no <symbol> with an id');
  for (const [id, { bounds }] of all) {
    // One without a size has had its warning.
    if (bounds && hasArea(bounds)) yield { ...(await convert({ ...options, id })), member: { id } };
  }
}

/** Enough for the default limit, so that names of different runs sort alike. */
const FRAME_DIGITS = 4;

async function* frames({ loaded, options, run, convert, note }: SeriesContext): AsyncIterable<JobImage> {
  const [{ eachMoment }, { planFrames }] = await Promise.all([
    import('../api/animation/moments.js'),
    import('../api/animation/plan.js'),
  ]);
  const plan = planFrames(loaded.timeline, options, run.limits);
  note(plan.notes ?? []);
  const digits = Math.max(FRAME_DIGITS, `${plan.count - 1}`.length);
  const still = { ...options, animate: false, onProgress: undefined };
  yield* eachMoment(loaded, plan, options, run, async (moment, share, index) => ({
    ...(await convert(still, moment, share)),
    member: { frame: `${index}`.padStart(digits, '0') },
  }));
}
