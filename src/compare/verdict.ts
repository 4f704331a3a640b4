import { quote } from '../base/errors.js';
import type { Difference } from './difference.js';
import type { CompareOptions } from './options.js';
import type { Pair } from './pair.js';
import type { Patch } from './patches.js';
import { pathOf, SVG_NAME } from './stored.js';

export interface Verdict {
  readonly pass: boolean;
  /** Why it does not pass. `glyphs` is for two documents that differ only in characters which no font has. */
  readonly reason?: 'pixels' | 'size' | 'glyphs' | 'missing-baseline';
  /** The verdict in one line. */
  readonly message: string;
}

const MOST_PATCHES_IN_MESSAGE = 3;

export function judge({ actual, reference }: Pair, difference: Difference, options: CompareOptions): Verdict {
  const { differingPixels, ratio, maxDelta } = difference;
  if (!reference) {
    const path = pathOf(options.reference) ?? '';
    const message = SVG_NAME.test(path)
      ? `there is no reference ${path}. If the new file is right, copy it there`
      : `there is no baseline ${path}. Write it with --update or { update: true }`;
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

/** Follows a verdict: ". At 10, 20: #legend (line 42)". */
export function whereItDiffers(patches: readonly Patch[]): string {
  const named = patches.filter(({ elements }) => elements.length > 0);
  const sentences = named
    .slice(0, MOST_PATCHES_IN_MESSAGE)
    .map(({ x, y, elements }) => `. At ${x}, ${y}: ${elements.map(({ label }) => label).join(', ')}`);
  return sentences.join('') + (named.length > sentences.length ? '. It differs elsewhere too' : '');
}

/** Follows a verdict that could not see these characters. */
export function glyphCaveat(characters: readonly string[]): string {
  return `; no font has ${quote(characters.join(''))}, so boxes stand for that text`;
}
