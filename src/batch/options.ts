import { checker, OPTION_RULES } from '../api/options/check.js';
import type { Options } from '../api/options/options.js';
import * as is from '../api/options/rules.js';

type OneOrMore<Value> = Value | readonly NonNullable<Value>[];

export type Size = `${number}x${number}`;

export interface BatchOptions extends Omit<Options, 'width' | 'zoom' | 'format'> {
  /** With several widths, each document is read once and written once for each. An icon file holds them all. */
  readonly width?: OneOrMore<Options['width']>;
  /** Several zooms make a file each, as widths do. */
  readonly zoom?: OneOrMore<Options['zoom']>;
  /** Widths with their heights, such as `'180x180'`, which make a file each. */
  readonly size?: OneOrMore<Size | undefined>;
  /** Several formats make a file each. */
  readonly format?: OneOrMore<Options['format']>;
  /** Packs all the images into the one file `output`, and writes a MapLibre sprite index beside it. */
  readonly atlas?: boolean;
  /** Makes a file of each of these elements, symbols or views. */
  readonly ids?: readonly string[];
  /** Makes a file of each symbol that has an id. */
  readonly symbols?: boolean;
  /** The folder that the inputs' tree is mirrored in, or the file for a single input. Default: beside each input. */
  readonly output?: string;
  /** Names the outputs from `{name}`, `{id}`, `{width}`, `{height}`, `{zoom}`, `{frame}` and `{ext}`. Default: those that vary. */
  readonly name?: string;
  /** How many files are converted at once. Default: one for each core. */
  readonly jobs?: number;
  /** Leaves out the outputs that exist, which resumes a run that was stopped. */
  readonly skipExisting?: boolean;
  /** Called on this thread just before each file is written. */
  readonly beforeWrite?: (path: string) => void;
}

function oneOrMore(one: is.Validator): is.Validator {
  return (value, name) => (Array.isArray(value) && value.length > 0 ? is.listOf(one) : one)(value, name);
}

export function sidesOf(size: Size): { width: number; height: number } {
  const [width, height] = size.split('x').map(Number);
  return { width, height };
}

function isSize(value: unknown): boolean {
  if (typeof value !== 'string' || !/^[\d.]+x[\d.]+$/.test(value)) return false;
  return Object.values(sidesOf(value as Size)).every((side) => side > 0 && side < Infinity);
}

export const BATCH_RULES: is.Validators<BatchOptions> = {
  ...OPTION_RULES,
  width: oneOrMore(OPTION_RULES.width),
  zoom: oneOrMore(OPTION_RULES.zoom),
  size: oneOrMore(is.rule('a width and a height such as 180x120', isSize)),
  format: oneOrMore(OPTION_RULES.format),
  atlas: is.flag,
  ids: is.nonEmptyListOf(OPTION_RULES.id),
  symbols: is.flag,
  output: is.path,
  name: is.path,
  jobs: is.integer(1),
  skipExisting: is.flag,
  beforeWrite: is.callback,
};

export const checkBatchOptions = checker<BatchOptions>(BATCH_RULES);

/** The part that each conversion gets as it is. */
export function sharedOptions(options: BatchOptions): Options {
  const { width, zoom, size, format, atlas, ids, symbols, output, name, jobs, skipExisting, beforeWrite, ...shared } =
    options;
  return shared;
}
