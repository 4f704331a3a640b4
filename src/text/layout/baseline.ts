import type { Baseline } from '../../base/typography.js';
import type { FontMetrics } from '../harfbuzz/metrics.js';

/** How far a baseline lies above the alphabetic one, in ems. Few fonts say, so browsers derive them like this. */
export function heightOfBaseline(baseline: Baseline, { ascent, descent, xHeight }: FontMetrics): number {
  switch (baseline) {
    case 'alphabetic':
      return 0;
    case 'middle':
      return xHeight / 2;
    case 'central':
      return (ascent - descent) / 2;
    case 'hanging':
      return 0.8 * ascent;
    case 'mathematical':
      return ascent / 2;
    case 'text-top':
      return ascent;
    case 'text-bottom':
      return -descent;
  }
}
