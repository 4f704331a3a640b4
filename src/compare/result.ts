import type { Warning } from '../base/warnings.js';
import type { Failure } from '../batch/job.js';
import type { Comparison } from './compare.js';

type Measures = Pick<
  Comparison,
  'differingPixels' | 'ratio' | 'bounds' | 'maxDelta' | 'meanDelta' | 'patches' | 'missingGlyphs'
>;

/** The verdict on one file, without its images. After an error it has no size and no measures. */
export interface FileComparison extends Partial<Measures> {
  /** For the reason `missing-input`, the reference. */
  readonly input: string;
  readonly status: 'passed' | 'failed' | 'updated' | 'error';
  readonly reason?: Comparison['reason'] | 'missing-input';
  readonly message: string;
  /** The stored image or SVG file, unless the reference is a renderer. */
  readonly baseline?: string;
  readonly width?: number;
  readonly height?: number;
  /** Where the image of the difference was written. */
  readonly diffFile?: string;
  readonly warnings: readonly Warning[];
  readonly error?: Failure;
  /** How many results the run has in all. */
  readonly total: number;
}

/** What is known of a run before it starts. */
export interface ComparisonPlan {
  /** What the inputs are compared with, in words: "librsvg", or "the baselines in base/". */
  readonly against: string;
  /** The files in a folder of references that belong to no input. Looked for if every input is a folder, or with `failOnMissing`. */
  readonly orphans: readonly string[];
  /** Two folders of inputs with the same names in them, of which one was probably meant as the reference. */
  readonly mirrored?: readonly [string, string];
}
