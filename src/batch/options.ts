import { checker, OPTION_RULES } from '../api/options/check.js';
import type { Options } from '../api/options/options.js';
import * as is from '../api/options/rules.js';

export interface BatchOptions extends Omit<Options, 'width'> {
  /** With several widths, each document is read once and written once for each. */
  readonly width?: number | readonly number[];
  /** The folder that the inputs' tree is mirrored in, or the file for a single input. Default: beside each input. */
  readonly output?: string;
  /** Names the outputs from `{name}`, `{width}` and `{ext}`. Default: `{name}.{ext}`, or `{name}-{width}.{ext}`. */
  readonly name?: string;
  /** How many files are converted at once. Default: one for each core. */
  readonly jobs?: number;
  /** Leaves out the outputs that exist, which resumes a run that was stopped. */
  readonly skipExisting?: boolean;
  /** Called on this thread just before each file is written. */
  readonly beforeWrite?: (path: string) => void;
}

const widths = is.listOf(OPTION_RULES.width);

export const checkBatchOptions = checker<BatchOptions>({
  ...OPTION_RULES,
  width: (value, name) => (Array.isArray(value) && value.length > 0 ? widths : OPTION_RULES.width)(value, name),
  output: is.path,
  name: is.path,
  jobs: is.integer(1),
  skipExisting: is.flag,
  beforeWrite: is.callback,
});

/** The part that each conversion gets. */
export function sharedOptions(options: BatchOptions): Options {
  const { width, output, name, jobs, skipExisting, beforeWrite, ...shared } = options;
  return shared;
}
