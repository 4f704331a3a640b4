import type { Warning } from '../base/warnings.js';
import type { Failure } from '../batch/job.js';
import type { Comparison } from './compare.js';

type Measures = Pick<Comparison, 'reason' | 'differingPixels' | 'ratio' | 'maxDelta' | 'meanDelta'>;

/** The verdict on one file, without its images. After an error it has no size and no measures. */
export interface FileComparison extends Partial<Measures> {
  readonly input: string;
  readonly status: 'passed' | 'failed' | 'updated' | 'error';
  readonly message: string;
  /** The stored image, unless the reference is librsvg. */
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
