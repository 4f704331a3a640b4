// From a document that has been read to pixels, and on to a file's bytes.

import { Budget } from '../base/budget.js';
import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';
import { encodeFile } from '../encode/choose.js';
import { type Format, iconSizesOf } from '../encode/formats.js';
import { collectPixels } from '../encode/pixels.js';
import type { SinkSettings } from '../encode/sink.js';
import { frameScene } from '../render/frame.js';
import { type ImageStream, streamOfFrame, streamOfImage } from '../render/stream.js';
import { notesFor, warningsFor } from './advice.js';
import type { Bytes } from './host.js';
import { prepareKernels } from './kernels.js';
import type { Loaded } from './loaded.js';
import { backgroundOf } from './options/colors.js';
import type { Options } from './options/options.js';
import type { Run } from './run.js';

export interface RenderResult extends RgbaImage {
  /** Backed by an `ArrayBuffer`, as `ImageData` asks. */
  readonly data: ReturnType<Uint8ClampedArray['slice']>;
  readonly warnings: readonly Warning[];
}

export interface AnimationFrame extends RenderResult {
  /** From 0. */
  readonly index: number;
  /** The second of the animation that it shows. */
  readonly time: number;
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
  const warnings = warningsFor(loaded, options);
  return run.stage(async () => {
    const image = await streamOf(loaded, options, run);
    const data = new Uint8ClampedArray((await collectPixels(image)).buffer as ArrayBuffer);
    return { width: image.width, height: image.height, data, warnings };
  });
}

export async function convertLoaded<File extends Bytes>(
  loaded: Loaded,
  options: Options,
  run: Run<File>,
  openSpool?: SinkSettings['openSpool'],
): Promise<ConvertResult<File>> {
  const { format = 'png' } = options;
  const warnings = warningsFor(loaded, options);
  return run.stage(async () => {
    const framings = iconSizesOf(format) ? (await import('./icon-framings.js')).iconFramings(options) : [options];
    const images: ImageStream[] = [];
    for (const framing of framings) images.push(await streamOf(loaded, framing, run));
    const file = await encodeFile(images, { ...sinkSettingsOf(options, run), openSpool }, run.host.encoders);
    const { width, height } = images[images.length - 1];
    return { data: run.host.fileOf(file), format, width, height, warnings, ...notesFor(loaded, options) };
  });
}

export async function encodeImage<File extends Bytes>(
  image: RgbaImage,
  options: Options,
  run: Run<File>,
): Promise<File> {
  return run.stage(async () => {
    await prepareKernels();
    return run.host.fileOf(await encodeFile([streamOfImage(image)], sinkSettingsOf(options, run), run.host.encoders));
  });
}

/** @internal Frames the document. It is drawn when a sink asks. */
export async function streamOf({ scene, ink }: Loaded, options: Options, run: Run): Promise<ImageStream> {
  const { host, limits, signal, deadline, interrupt } = run;
  const { antialias, samples, sampling, linearLight, minStroke, levels, dither, threads } = options;
  const settings = {
    antialias,
    samples,
    sampling,
    linearLight,
    minStroke,
    levels,
    dither,
    background: backgroundOf(options),
  };
  await prepareKernels();
  const frame = frameScene(scene, options, limits, ink);
  return streamOfFrame(frame, settings, new Budget(limits, interrupt), (recording, budget, take) => {
    const takeUnlessStopped: typeof take = (band) => {
      interrupt();
      return take(band);
    };
    return host.play(recording, budget, takeUnlessStopped, { threads, signal, deadline, interrupt });
  });
}

/** @internal */
export function sinkSettingsOf(options: Options, run: Run): SinkSettings {
  return { ...options, interrupt: run.canBeStopped ? run.interrupt : undefined };
}
