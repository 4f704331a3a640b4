import { type DrawControl, throwIfStopped, withBudget } from '../api/control.js';
import { prepareKernels } from '../api/kernels.js';
import type { RgbaImage } from '../base/image.js';
import type { Rect } from '../geometry/rect.js';
import type { Frame } from '../render/frame.js';
import { bandsOf, blankImage, finishImage, placeBand, type RenderSettings, renderBands } from '../render/render.js';

const MS_BETWEEN_PAUSES = 50;

export function pause(): Promise<void> {
  return new Promise((resume) => setTimeout(resume));
}

/** A signal can fire only while the thread is idle, so with one the drawing pauses between bands. */
export async function drawFrame(
  frame: Frame,
  settings: RenderSettings,
  control: DrawControl,
  image: RgbaImage = blankImage(frame),
): Promise<RgbaImage> {
  await prepareKernels();
  throwIfStopped(control);
  const bands = bandsOf(frame);
  let drawn = 0;
  function* bandsUntilPause(): Generator<Rect> {
    const pauseTime = control.signal ? performance.now() + MS_BETWEEN_PAUSES : Infinity;
    do yield bands[drawn++];
    while (drawn < bands.length && performance.now() < pauseTime);
  }
  await withBudget(control, async (budget) => {
    while (drawn < bands.length) {
      if (drawn > 0) await pause();
      throwIfStopped(control);
      renderBands(frame, bandsUntilPause(), settings, budget, (band) => placeBand(frame, image, band));
    }
  });
  return finishImage(frame, image, settings);
}
