// From a document that has been read to pixels, and on to a file's bytes.

import { checkFits, type Format } from '../api/formats.js';
import { backgroundOf } from '../api/options/colors.js';
import type { Options } from '../api/options/options.js';
import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';
import { type Frame, frameScene } from '../render/frame.js';
import { drawFrame } from './draw.js';
import { encodeImage } from './encode/encode.js';
import type { Loaded } from './loaded.js';
import type { Run } from './run.js';

export interface RenderResult extends RgbaImage {
  readonly warnings: readonly Warning[];
}

export interface ConvertResult {
  /** The whole file. */
  readonly data: Buffer;
  readonly format: Format;
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly Warning[];
}

export async function renderLoaded({ scene, warnings }: Loaded, options: Options, run: Run): Promise<RenderResult> {
  const { width, height, data } = await run.stage(() => draw(frameScene(scene, options, run.limits), options, run));
  return { width, height, data, warnings };
}

export async function convertLoaded({ scene, warnings }: Loaded, options: Options, run: Run): Promise<ConvertResult> {
  const { format = 'png' } = options;
  const image = await run.stage(() => {
    const frame = frameScene(scene, options, run.limits);
    checkFits(format, frame);
    return draw(frame, options, run);
  });
  const data = await run.stage(() => encodeImage(image, options));
  return { data, format, width: image.width, height: image.height, warnings };
}

function draw(frame: Frame, options: Options, { limits, signal, deadline }: Run): Promise<RgbaImage> {
  const { antialias, samples, sampling, levels, dither, threads } = options;
  const background = backgroundOf(options);
  return drawFrame(
    frame,
    { antialias, samples, sampling, levels, dither, background },
    { limits, signal, deadline, threads },
  );
}
