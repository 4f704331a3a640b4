// From a document that has been read to pixels, and on to a file's bytes.

import { Budget } from '../base/budget.js';
import type { RgbaImage } from '../base/image.js';
import { merged } from '../base/maps.js';
import type { Warning } from '../base/warnings.js';
import { encodeFile } from '../encode/choose.js';
import { type Format, iconSizesOf, levelsOf, mimeTypeOf } from '../encode/formats.js';
import { collectPixels } from '../encode/pixels.js';
import { hasOnly } from '../encode/samples.js';
import type { SinkSettings } from '../encode/sink.js';
import { frameScene } from '../render/frame.js';
import { colorsOf } from '../render/palette.js';
import type { Quality } from '../render/settings.js';
import { type ImageStream, type Play, reduced, streamOfFrame, streamOfImage } from '../render/stream.js';
import { WHITE } from '../scene/paint.js';
import { notesFor, warningsFor } from './advice.js';
import type { Bytes } from './host.js';
import { prepareKernels } from './kernels.js';
import type { Loaded } from './loaded.js';
import { backgroundOf, reductionOf } from './options/colors.js';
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
  /** For a `Content-Type` header. */
  readonly mimeType: string;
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
    const file = await encodeFile(images, merged(sinkSettingsOf(options, run), { openSpool }), run.host.encoders);
    const { width, height } = images[images.length - 1];
    return {
      data: run.host.fileOf(file),
      format,
      mimeType: mimeTypeOf(format),
      width,
      height,
      warnings,
      ...notesFor(loaded, options),
    };
  });
}

/** `levels` changes no pixel of a format that can do without it, so that one object of options can serve every call. */
export async function encodeImage<File extends Bytes>(
  image: RgbaImage,
  options: Options,
  run: Run<File>,
): Promise<File> {
  const palette = reductionOf(options);
  const colors = colorsOf(palette);
  let stream = streamOfImage(image);
  if (colors && hasOnly(colors, image)) stream = { ...stream, ...palette, isOpaque: true };
  else if (palette.inks || levelsOf(options.format)) {
    const copy = streamOfImage({ ...image, data: new Uint8Array(image.data) });
    stream = reduced(
      copy,
      { ...qualityOf(options), ...palette },
      { x: 0, y: 0 },
      new Budget(run.limits, run.interrupt),
    );
  }
  return run.stage(async () => {
    await prepareKernels();
    return run.host.fileOf(await encodeFile([stream], sinkSettingsOf(options, run), run.host.encoders));
  });
}

/** @internal Frames the document. It is drawn when a sink asks. */
export async function streamOf({ scene, ink }: Loaded, options: Options, run: Run): Promise<ImageStream> {
  const { host, limits, signal, deadline, interrupt } = run;
  await prepareKernels();
  const frame = frameScene(scene, options, limits, ink);
  const budget = new Budget(limits, interrupt);
  const play: Play = (recording, take) => {
    const takeUnlessStopped: typeof take = (band) => {
      interrupt();
      return take(band);
    };
    return host.play(recording, budget, takeUnlessStopped, { threads: options.threads, signal, deadline, interrupt });
  };
  const [quality, palette, background] = [qualityOf(options), reductionOf(options), backgroundOf(options)];
  if (!palette.levels && !palette.inks) return streamOfFrame(frame, merged(quality, { background }), budget, play);
  // Only the renderer can mix an edge with the paper by light.
  const paper = background ?? (quality.linearLight ? WHITE : undefined);
  const image = streamOfFrame(frame, { ...quality, dither: undefined, background: paper }, budget, play);
  return reduced(image, { ...quality, ...palette }, { x: frame.box.left, y: frame.box.top }, budget);
}

/** Plain data, as a recording must be. */
function qualityOf({ antialias, samples, sampling, linearLight, minStroke, cutoff, dither }: Options): Quality {
  return { antialias, samples, sampling, linearLight, minStroke, cutoff, dither };
}

/** @internal */
export function sinkSettingsOf(options: Options, run: Run): SinkSettings {
  return merged(options, { interrupt: run.canBeStopped ? run.interrupt : undefined });
}
