// The functions that turn one document into one image.

import type { Encoding } from '../api/formats.js';
import { checkOptions } from '../api/options/check.js';
import type { Options } from '../api/options/options.js';
import { image as imageRule } from '../api/options/rules.js';
import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';
import { encodeImage } from './encode/encode.js';
import { type Input, type Loaded, readAgain, readAlike, readInput } from './loaded.js';
import { type ConvertResult, convertLoaded, type RenderResult, renderLoaded } from './output.js';
import { Run } from './run.js';

/** A document that has been read. Its methods inherit the options that `load` was given. */
export interface SvgDocument {
  /** The natural size in pixels, which need not be whole. */
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly Warning[];
  render(options?: Options): Promise<RenderResult>;
  convert(options?: Options): Promise<ConvertResult>;
}

type Output<Result> = (loaded: Loaded, options: Options, run: Run) => Promise<Result>;

/** Reads a document once, to draw it often. */
export async function load(input: Input, options?: Options): Promise<SvgDocument> {
  const inherited = checkOptions(options);
  // The caller may reuse its buffer, and a later option may need the content again.
  const first = await readInput(
    input instanceof Uint8Array ? new Uint8Array(input) : input,
    inherited,
    new Run(inherited),
  );
  async function produce<Result>(output: Output<Result>, overrides: Options | undefined): Promise<Result> {
    const all = checkOptions(overrides, inherited);
    const run = new Run(all);
    return output(readAlike(all, inherited) ? first : await readAgain(first, all, run), all, run);
  }
  return {
    width: first.scene.width,
    height: first.scene.height,
    warnings: first.warnings,
    render: (overrides) => produce(renderLoaded, overrides),
    convert: (overrides) => produce(convertLoaded, overrides),
  };
}

/** Draws a document to straight RGBA pixels. */
export function render(input: Input, options?: Options): Promise<RenderResult> {
  return readAndProduce(renderLoaded, input, options);
}

/** Draws a document and encodes it, as PNG unless `format` says otherwise. */
export function convert(input: Input, options?: Options): Promise<ConvertResult> {
  return readAndProduce(convertLoaded, input, options);
}

/** Encodes pixels, such as those of `render` or the `diff` of `compare`. */
export async function encode(image: RgbaImage, options?: Encoding): Promise<Buffer> {
  const { format, quality, compression, dpi } = checkOptions(options);
  return encodeImage(imageRule(image, 'the image') as RgbaImage, { format, quality, compression, dpi });
}

async function readAndProduce<Result>(output: Output<Result>, input: Input, options?: Options): Promise<Result> {
  const checked = checkOptions(options);
  const run = new Run(checked);
  return output(await readInput(input, checked, run), checked, run);
}
