import { type DrawControl, throwIfStopped, withBudget } from '../api/control.js';
import { prepareKernels } from '../api/kernels.js';
import type { RgbaImage } from '../base/image.js';
import type { Frame } from '../render/frame.js';
import {
  type Band,
  bandsOf,
  blankImage,
  finishImage,
  placeBand,
  type RenderSettings,
  renderBands,
} from '../render/render.js';
import { needsPauses } from './threads/shared-signal.js';

/** `image` must be transparent. */
export async function drawFrame(
  frame: Frame,
  settings: RenderSettings,
  control: DrawControl,
  image: RgbaImage = blankImage(frame),
): Promise<RgbaImage> {
  await drawBands(frame, settings, control, (band) => placeBand(frame, image, band));
  return finishImage(frame, image, settings);
}

/** Draws on this thread in one go, unless a signal has to be heard or other threads can help. Bands then come in any order. */
export async function drawBands(
  frame: Frame,
  settings: RenderSettings,
  control: DrawControl,
  sink: (band: Band) => void,
): Promise<void> {
  await prepareKernels();
  throwIfStopped(control);
  const bands = bandsOf(frame);
  if (needsPauses(control.signal) || ((control.threads ?? 1) > 1 && bands.length > 2)) {
    const { SharedDrawing } = await import('./threads/shared-drawing.js');
    return new SharedDrawing(frame, settings, control, sink).run();
  }
  return withBudget(control, (budget) => renderBands(frame, bands, settings, budget, sink));
}
