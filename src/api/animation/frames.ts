// An animation's frames as pixels: one at a time, or all in one file.
import { ScanvertError } from '../../base/errors.js';
import { frameScene } from '../../render/frame.js';
import { notesFor } from '../advice.js';
import { checkFits, tickOf } from '../formats.js';
import type { Bytes } from '../host.js';
import type { Loaded } from '../loaded.js';
import type { Options } from '../options/options.js';
import { optionError } from '../options/rules.js';
import type { AnimationFrame, ConvertResult, RenderResult } from '../output.js';
import type { Run } from '../run.js';
import { eachMoment } from './moments.js';
import { planFrames, timeOfFrame } from './plan.js';
import { MOST_FPS_IN_A_FILE, Reel } from './reel.js';

type Render = (moment: Loaded, options: Options, run: Run) => Promise<RenderResult>;

export function framesOf(
  loaded: Loaded,
  options: Options,
  run: Run,
  render: Render,
): AsyncGenerator<AnimationFrame, void> {
  const plan = planFrames(loaded.timeline, options, run.limits);
  return eachMoment(loaded, plan, options, run, async (moment, share, index) => ({
    ...(await render(moment, options, share)),
    index,
    time: timeOfFrame(plan, index),
  }));
}

export async function convertAnimation<File extends Bytes>(
  loaded: Loaded,
  options: Options,
  run: Run<File>,
  render: Render,
): Promise<ConvertResult<File>> {
  const { format = 'gif', loop = loaded.timeline?.loops ? 0 : 1 } = options;
  const { encodeFilm } = run.host;
  const tick = tickOf(format);
  if (tick === undefined) {
    const remedy = 'For an image of each frame, use {frame} in --name, or frames()';
    throw optionError(`expected gif or webp for an animated file but received ${format}. ${remedy}`);
  }
  if (!encodeFilm) throw new ScanvertError('encode-failed', `only Node can write an animated ${format}. Use frames()`);
  const plan = planFrames(loaded.timeline, options, run.limits);
  if (plan.fps > MOST_FPS_IN_A_FILE) {
    throw optionError(`expected an fps of at most ${MOST_FPS_IN_A_FILE} for an animated file but received ${plan.fps}`);
  }

  let reel: Reel | undefined;
  const steps = eachMoment(loaded, plan, options, run, async (moment, share) => {
    reel ??= await run.stage(() => {
      const frame = frameScene(moment.scene, options, run.limits, moment.ink);
      checkFits(format, frame);
      return new Reel(frame, plan, tick, run.limits);
    });
    const image = await render(moment, options, share);
    reel.add(image);
    return { film: reel.toFilm(loop), warnings: image.warnings };
  });
  const { film, warnings } = await lastOf(steps);
  const data = await run.stage(() => encodeFilm(film, { ...options, format }));
  const notes = [...(plan.notes ?? []), ...(notesFor(loaded, options).notes ?? [])];
  return { data, format, width: film.width, height: film.height, warnings, ...(notes.length > 0 && { notes }) };
}

/** There is always a frame. */
async function lastOf<Item>(items: AsyncIterable<Item>): Promise<Item> {
  let last: Item | undefined;
  for await (const item of items) last = item;
  return last as Item;
}
