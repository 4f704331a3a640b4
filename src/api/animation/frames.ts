// An animation's frames as pixels: one at a time, or all in one file.
import type { Warning } from '../../base/warnings.js';
import { type Animation, MOST_FPS_IN_A_FILE, writeAnimation } from '../../encode/animation.js';
import { mimeTypeOf, tickOf } from '../../encode/formats.js';
import type { Scene } from '../../scene/nodes.js';
import { isSameScene } from '../../scene/same.js';
import { notesFor, warningsFor } from '../advice.js';
import type { Bytes } from '../host.js';
import type { Loaded } from '../loaded.js';
import type { Options } from '../options/options.js';
import { optionError } from '../options/rules.js';
import { type AnimationFrame, type ConvertResult, renderLoaded, sinkSettingsOf, streamOf } from '../output.js';
import type { Run } from '../run.js';
import { eachMoment } from './moments.js';
import { planFrames, timeOfFrame } from './plan.js';

export function framesOf(loaded: Loaded, options: Options, run: Run): AsyncGenerator<AnimationFrame, void> {
  const plan = planFrames(loaded.timeline, options, run.limits);
  return eachMoment(loaded, plan, options, run, async (moment, share, index) => ({
    ...(await renderLoaded(moment, options, share)),
    index,
    time: timeOfFrame(plan, index),
  }));
}

export async function convertAnimation<File extends Bytes>(
  loaded: Loaded,
  options: Options,
  run: Run<File>,
): Promise<ConvertResult<File>> {
  const { format = 'gif', loop = loaded.timeline?.loops ? 0 : 1 } = options;
  if (tickOf(format) === undefined) {
    const remedy = 'For an image of each frame, use {frame} in --name, or frames()';
    throw optionError(`expected gif or webp for an animated file but received ${format}. ${remedy}`);
  }
  const plan = planFrames(loaded.timeline, options, run.limits);
  const { count, fps, duration } = plan;
  if (fps > MOST_FPS_IN_A_FILE) {
    throw optionError(`expected an fps of at most ${MOST_FPS_IN_A_FILE} for an animated file but received ${fps}`);
  }

  let [width, height] = [0, 0];
  let shown: Scene | undefined;
  let warnings: readonly Warning[] = [];
  const draw: Animation['draw'] = async (add) => {
    const moments = eachMoment(loaded, plan, options, run, async (moment, share, index) => {
      const image = shown && isSameScene(shown, moment.scene) ? undefined : await streamOf(moment, options, share);
      if (image) ({ width, height } = image);
      shown = moment.scene;
      await add(image, index + 1 === count ? duration : (index + 1) / fps);
      return warningsFor(moment, options);
    });
    for await (warnings of moments);
  };
  const { encoders, fileOf } = run.host;
  const file = await run.stage(() =>
    writeAnimation({ format, count, loop, draw }, sinkSettingsOf(options, run), encoders, run.limits),
  );
  const notes = [...(plan.notes ?? []), ...(notesFor(loaded, options).notes ?? [])];
  return {
    data: fileOf(file),
    format,
    mimeType: mimeTypeOf(format),
    width,
    height,
    warnings,
    ...(notes.length > 0 && { notes }),
  };
}
