import { type DrawControl, throwIfStopped, withBudget } from '../api/control.js';
import { prepareKernels } from '../api/kernels.js';
import type { RgbaImage } from '../base/image.js';
import type { Frame } from '../render/frame.js';
import { bandsOf, type RenderSettings, renderFrame } from '../render/render.js';
import { needsPauses } from './threads/shared-signal.js';

/** Draws on this thread in one go, unless a signal has to be heard meanwhile or other threads can help. */
export async function drawFrame(frame: Frame, settings: RenderSettings, control: DrawControl): Promise<RgbaImage> {
  await prepareKernels();
  throwIfStopped(control);
  if (needsPauses(control.signal) || ((control.threads ?? 1) > 1 && bandsOf(frame).length > 2)) {
    const { SharedDrawing } = await import('./threads/shared-drawing.js');
    return new SharedDrawing(frame, settings, control).run();
  }
  return withBudget(control, (budget) => renderFrame(frame, settings, budget));
}
