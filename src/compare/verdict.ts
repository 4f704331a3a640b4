import type { Difference } from './difference.js';
import type { CompareOptions } from './options.js';
import type { Pair } from './pair.js';
import { pathOf } from './stored.js';

export interface Verdict {
  readonly pass: boolean;
  /** Why it does not pass. */
  readonly reason?: 'pixels' | 'size' | 'missing-baseline';
  /** The verdict in one line. */
  readonly message: string;
}

export function judge({ actual, reference }: Pair, difference: Difference, options: CompareOptions): Verdict {
  const { differingPixels, ratio, maxDelta } = difference;
  if (!reference) {
    const message = `there is no baseline ${pathOf(options.reference)}. Write it with --update or { update: true }`;
    return { pass: false, reason: 'missing-baseline', message };
  }
  if (actual.width !== reference.width || actual.height !== reference.height) {
    const message = `the drawing is ${actual.width} x ${actual.height}, the reference ${reference.width} x ${reference.height}`;
    return { pass: false, reason: 'size', message };
  }
  if (differingPixels === 0) {
    return { pass: true, message: maxDelta === 0 ? 'identical' : 'no pixel differs beyond the tolerance' };
  }
  const count = differingPixels === 1 ? '1 pixel differs' : `${differingPixels} pixels differ`;
  const message = `${count} (${Number((ratio * 100).toPrecision(2))}%), by up to ${maxDelta} of 255`;
  const { maxRatio, maxPixels = maxRatio === undefined ? 0 : Infinity } = options;
  const pass = differingPixels <= maxPixels && ratio <= (maxRatio ?? 1);
  return pass ? { pass, message } : { pass, reason: 'pixels', message };
}
