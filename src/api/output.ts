// From a document that has been read to pixels, and on to a file's bytes.

import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';
import { type Frame, frameScene } from '../render/frame.js';
import { notesFor, warningsFor } from './advice.js';
import { checkFits, type Format, iconSizesOf } from './formats.js';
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
  /** Of an icon file, those of its largest image. */
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly Warning[];
  /** Remarks on the options, if there are any. */
  readonly notes?: readonly string[];
}

export async function renderLoaded(loaded: Loaded, options: Options, run: Run): Promise<RenderResult> {
  const { width, height, data } = await run.stage(() =>
    draw(frameScene(loaded.scene, options, run.limits), options, run),
  );
  return { width, height, data: data as RenderResult['data'], warnings: warningsFor(loaded, options) };
}

export async function convertLoaded<File extends Bytes>(
  loaded: Loaded,
  options: Options,
  run: Run<File>,
): Promise<ConvertResult<File>> {
  const { format = 'png' } = options;
  const warnings = warningsFor(loaded, options);
  const icons = iconSizesOf(format) && (await import('./icons/icon.js'));
  const images: RgbaImage[] = [];
  for (const framing of icons ? icons.iconFramings(options) : [options]) {
    const image = await run.stage(() => {
      const frame = frameScene(loaded.scene, framing, run.limits);
      checkFits(format, frame);
      return draw(frame, options, run);
    });
    images.push(image);
  }
  const data = await run.stage(() =>
    icons ? icons.encodeIcon(images, options, run.host) : run.host.encode(images[0], options),
  );
  const { width, height } = images[images.length - 1];
  return { data, format, width, height, warnings, ...notesFor(loaded, options) };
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
