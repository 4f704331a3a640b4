import { type Rect, rectAt } from '../../geometry/rect.js';
import { type AspectRatio, STRETCHED } from '../../geometry/viewport.js';
import { parseNumbers } from './scanner.js';

/** A negative size is an error. A size of zero is valid, and turns drawing off. */
export function parseViewBox(text: string): Rect | undefined {
  const numbers = parseNumbers(text);
  if (numbers?.length !== 4 || numbers[2] < 0 || numbers[3] < 0 || text.trimEnd().endsWith(',')) return undefined;
  return rectAt(numbers[0], numbers[1], numbers[2], numbers[3]);
}

const ALIGNMENTS = ['Min', 'Mid', 'Max'];

export function parseAspectRatio(text: string): AspectRatio | undefined {
  const match = /^(?:defer\s+)?(?:none|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?$/.exec(text.trim());
  if (!match) return undefined;
  const [, x, y, scale] = match;
  if (x === undefined) return STRETCHED;
  return {
    scale: scale === 'slice' ? 'slice' : 'meet',
    alignX: ALIGNMENTS.indexOf(x) / 2,
    alignY: ALIGNMENTS.indexOf(y) / 2,
  };
}
