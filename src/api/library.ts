// The functions that turn one document into one image, on any host.

import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';
import type { Encoding } from '../encode/formats.js';
import type { Bytes, Host } from './host.js';
import { type DocumentInfo, inspectLoaded } from './inspect.js';
import {
  copyOfInput,
  type Input,
  type Loaded,
  lacksPart,
  type ReadRequest,
  readAgain,
  readAlike,
  readInput,
} from './loaded.js';
import { checkOptions } from './options/check.js';
import { refuseConflicts } from './options/conflicts.js';
import type { Options } from './options/options.js';
import { image as imageRule } from './options/rules.js';
import {
  type AnimationFrame,
  type ConvertResult,
  convertLoaded,
  encodeImage,
  type RenderResult,
  renderLoaded,
} from './output.js';
import { Run } from './run.js';

/** A document that has been read. Its methods inherit the options that `load` was given. */
export interface SvgDocument<File extends Bytes = Bytes> {
  /** The natural size in pixels, which need not be whole. */
  readonly width: number;
  readonly height: number;
  /** In seconds, as `inspect` gives it. */
  readonly duration: number;
  readonly loops: boolean;
  readonly warnings: readonly Warning[];
  render(options?: Options): Promise<RenderResult>;
  convert(options?: Options): Promise<ConvertResult<File>>;
  /** Draws the animation, one frame for each step of the iterator. */
  frames(options?: Options): AsyncGenerator<AnimationFrame, void>;
}

type Reduction = Pick<Options, 'levels' | 'inks' | 'dither' | 'cutoff' | 'linearLight'>;

export interface Library<File extends Bytes> {
  /** Reads a document once, to draw it often. */
  load(input: Input, options?: Options): Promise<SvgDocument<File>>;
  /** Draws a document to straight RGBA pixels. */
  render(input: Input, options?: Options): Promise<RenderResult>;
  /** Draws a document and encodes it, as PNG unless `format` says otherwise. */
  convert(input: Input, options?: Options): Promise<ConvertResult<File>>;
  /** Measures a document without drawing it. */
  inspect(input: Input, options?: Options): Promise<DocumentInfo>;
  /** Encodes pixels, such as those of `render` or the `diff` of `compare`. */
  encode(image: RgbaImage, options?: Encoding & Reduction): Promise<File>;
}

type Output<File extends Bytes, Result> = (loaded: Loaded, options: Options, run: Run<File>) => Promise<Result>;

/** A still image, or with `animate` a moving one. */
export async function convertAny<File extends Bytes>(
  ...[loaded, options, run, openSpool]: Parameters<typeof convertLoaded<File>>
): Promise<ConvertResult<File>> {
  if (!options.animate) return convertLoaded(loaded, options, run, openSpool);
  return (await import('./animation/frames.js')).convertAnimation(loaded, options, run);
}

export function libraryOn<File extends Bytes>(host: Host<File>): Library<File> {
  async function readAndProduce<Result>(
    output: Output<File, Result>,
    input: Input,
    options?: Options,
    parts?: ReadRequest['parts'],
  ): Promise<Result> {
    const checked = checkOptions(options);
    if (!parts) refuseConflicts(checked);
    const run = new Run(checked, host);
    return output(await readInput(input, parts ? { ...checked, parts } : checked, run), checked, run);
  }
  return {
    load: (input, options) => load(host, input, options),
    render: (input, options) => readAndProduce(renderLoaded, input, options),
    convert: (input, options) => readAndProduce(convertAny, input, options),
    inspect: (input, options) => readAndProduce(inspectLoaded, input, options, 'all'),
    async encode(image, options) {
      const checked = checkOptions(options);
      refuseConflicts({ ...checked, keepPage: false });
      return encodeImage(imageRule(image, 'the image') as RgbaImage, checked, new Run(checked, host));
    },
  };
}

async function load<File extends Bytes>(host: Host<File>, input: Input, options?: Options): Promise<SvgDocument<File>> {
  const inherited = checkOptions(options);
  // The caller may reuse its buffer, and a later option may need the content again.
  const first = await readInput(copyOfInput(input), inherited, new Run(inherited, host));
  let withParts: Loaded | undefined;
  async function loadedFor(all: Options, run: Run<File>): Promise<Loaded> {
    if (!readAlike(all, inherited)) return readAgain(first, all, run);
    if (!lacksPart(first, all.id)) return first;
    // Whoever asks for one symbol will ask for the others.
    withParts ??= await readAgain(first, { ...all, parts: 'all' }, run);
    return withParts;
  }
  async function produce<Result>(output: Output<File, Result>, overrides: Options | undefined): Promise<Result> {
    const all = checkOptions(overrides, inherited);
    refuseConflicts(all);
    const run = new Run(all, host);
    return output(await loadedFor(all, run), all, run);
  }
  return {
    width: first.scene.width,
    height: first.scene.height,
    duration: first.timeline?.duration ?? 0,
    loops: first.timeline?.loops ?? false,
    warnings: first.warnings,
    render: (overrides) => produce(renderLoaded, overrides),
    convert: (overrides) => produce(convertAny, overrides),
    async *frames(overrides) {
      const { framesOf } = await import('./animation/frames.js');
      const all = { ...checkOptions(overrides, inherited), animate: true };
      refuseConflicts(all);
      const run = new Run(all, host);
      // The frames have their own reading. Any earlier one that played the animation gives them the page and the duration.
      const { animate, time } = inherited;
      const earlier = { ...all, animate, time };
      const serves = time !== 'none' && readAlike(earlier, inherited);
      yield* framesOf(await loadedFor(serves ? earlier : all, run), all, run);
    },
  };
}
