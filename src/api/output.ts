// From a document that has been read to pixels, and on to a file's bytes.

import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';
import { type Frame, frameScene } from '../render/frame.js';
import type { RenderSettings } from '../render/render.js';
import { notesFor, warningsFor } from './advice.js';
import type { DrawControl } from './control.js';
import { checkFits, type Format, iconSizesOf } from './formats.js';
import type { Bytes } from './host.js';
import type { Loaded } from './loaded.js';
import { backgroundOf } from './options/colors.js';
import type { Options } from './options/options.js';
import type { Sink } from './png/poster.js';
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
  const { width, height, data } = await run.stage(() =>
    draw(frameScene(loaded.scene, options, run.limits, loaded.ink), options, run),
  );
  return { width, height, data: data as RenderResult['data'], warnings: warningsFor(loaded, options) };
}

export type OpenSink = () => Promise<Sink | undefined>;

/** Above 8192 x 8192, a PNG is written as it is drawn. */
const MOST_PIXELS_HELD = 2 ** 26;

/** What goes to a sink is left out of the result's `data`. */
export async function convertLoaded<File extends Bytes>(
  loaded: Loaded,
  options: Options,
  run: Run<File>,
  openSink?: OpenSink,
): Promise<ConvertResult<File>> {
  if (options.animate)
    return (await import('./animation/frames.js')).convertAnimation(loaded, options, run, renderLoaded);
  const { format = 'png' } = options;
  const warnings = warningsFor(loaded, options);
  const icons = iconSizesOf(format) && (await import('./icons/icon.js'));
  const frames = await run.stage(() =>
    (icons ? icons.iconFramings(options) : [options]).map((framing) => {
      const frame = frameScene(loaded.scene, framing, run.limits, loaded.ink);
      checkFits(format, frame);
      return frame;
    }),
  );
  const { width, height } = frames[frames.length - 1];
  const isPlainPng = format === 'png' && !options.palette && options.encoder !== 'sharp';
  const { drawFile } = run.host;
  let data: File;
  if (isPlainPng && width * height > MOST_PIXELS_HELD) {
    const { writePoster } = await import('./png/poster.js');
    data = await run.stage(async () => writePoster(frames[0], settingsOf(options), options, run, await openSink?.()));
  } else if (drawFile && !icons) {
    data = await run.stage(() => drawFile(frames[0], settingsOf(options), controlOf(options, run), options));
  } else {
    const images: RgbaImage[] = [];
    for (const frame of frames) images.push(await run.stage(() => draw(frame, options, run)));
    data = await run.stage(() =>
      icons ? icons.encodeIcon(images, options, run.host) : run.host.encode(images[0], options),
    );
  }
  return { data, format, width, height, warnings, ...notesFor(loaded, options) };
}

function draw(frame: Frame, options: Options, run: Run): Promise<RgbaImage> {
  return run.host.draw(frame, settingsOf(options), controlOf(options, run));
}

function controlOf({ threads }: Options, { limits, signal, deadline }: Run): DrawControl {
  return { limits, signal, deadline, threads };
}

function settingsOf(options: Options): RenderSettings {
  const { antialias, samples, sampling, linearLight, minStroke, levels, dither } = options;
  return { antialias, samples, sampling, linearLight, minStroke, levels, dither, background: backgroundOf(options) };
}
