// From a document that has been read to pixels, and on to a file's bytes.

import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';
import { type Frame, frameScene } from '../render/frame.js';
import { checkFits, type Format } from './formats.js';
import type { Bytes } from './host.js';
import type { Loaded } from './loaded.js';
import { backgroundOf } from './options/colors.js';
import type { Options } from './options/options.js';
import type { Run } from './run.js';

export interface RenderResult extends RgbaImage {
  /** Backed by an `ArrayBuffer`, as `ImageData` asks. */
  readonly data: ReturnType<Uint8ClampedArray['slice']>;
  readonly warnings: readonly Warning[];
}

export interface ConvertResult<File extends Bytes = Bytes> {
  /** The whole file. */
  readonly data: File;
  readonly format: Format;
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly Warning[];
}

export async function renderLoaded({ scene, warnings }: Loaded, options: Options, run: Run): Promise<RenderResult> {
  const { width, height, data } = await run.stage(() => draw(frameScene(scene, options, run.limits), options, run));
  return { width, height, data: data as RenderResult['data'], warnings };
}

export async function convertLoaded<File extends Bytes>(
  { scene, warnings }: Loaded,
  options: Options,
  run: Run<File>,
): Promise<ConvertResult<File>> {
  const { format = 'png' } = options;
  const image = await run.stage(() => {
    const frame = frameScene(scene, options, run.limits);
    checkFits(format, frame);
    return draw(frame, options, run);
  });
  const data = await run.stage(() => run.host.encode(image, options));
  return { data, format, width: image.width, height: image.height, warnings };
}

function draw(frame: Frame, options: Options, { host, limits, signal, deadline }: Run): Promise<RgbaImage> {
  const { antialias, samples, sampling, levels, dither, threads } = options;
  const background = backgroundOf(options);
  return host.draw(
    frame,
    { antialias, samples, sampling, levels, dither, background },
    { limits, signal, deadline, threads },
  );
}
