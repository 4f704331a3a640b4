// Where an underline or overline gives way to the glyphs that cross it.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { Curve } from '../../geometry/curve.js';
import { CLOSE, COORDS_PER_VERB, LINE, MOVE } from '../../geometry/path.js';
import type { Glyph } from '../../geometry/primitive.js';
import type { Strip } from './cells.js';

export type Interval = readonly [from: number, to: number];

const STEPS_PER_CURVE = 8;

/** The stretches of a strip that keep `margin` away from all ink between two heights. */
export function outsideInk(strip: Strip, [top, bottom]: Interval, margin: number, budget: Budget): Interval[] {
  const gaps: Interval[] = [];
  let start = 0;
  for (const { font, glyphs, size, stretch, advance, spacing, isUpright } of strip.clusters) {
    let pen = 0;
    for (const glyph of glyphs) {
      // Ideographs all reach below the baseline, and would leave nothing of the line.
      const isIdeograph = isUpright || Math.abs(glyph.advance - 1) < 0.01;
      const heights: Interval = [top / size - glyph.offsetY, bottom / size - glyph.offsetY];
      const ink = isIdeograph ? undefined : inkBetween(font.outline(glyph.id), heights, budget);
      const place = (x: number): number => start + (pen + glyph.offsetX + x) * size * stretch;
      if (ink) gaps.push([place(ink[0]) - margin, place(ink[1]) + margin]);
      pen += glyph.advance;
    }
    start += advance + spacing;
  }
  const stretches: Interval[] = [];
  let from = 0;
  for (const [left, right] of [...gaps.sort((a, b) => a[0] - b[0]), [Infinity, Infinity]]) {
    if (Math.min(left, strip.length) > from) stretches.push([from, Math.min(left, strip.length)]);
    from = Math.max(from, right);
  }
  return stretches;
}

const curve = new Curve();

/** From the leftmost to the rightmost point of the outline between two heights. */
function inkBetween({ verbs, coords, extent }: Glyph, [top, bottom]: Interval, budget: Budget): Interval | undefined {
  if (extent.bottom < top || extent.top > bottom) return undefined;
  budget.spend(verbs.length * STEPS_PER_CURVE * COST.glyphSegment);
  let [left, right] = [Infinity, -Infinity];
  let [x, y, subpath] = [0, 0, 0];
  const lineTo = (toX: number, toY: number): void => {
    if (y !== toY && Math.max(y, toY) >= top && Math.min(y, toY) <= bottom) {
      for (const height of [y, toY]) {
        const crossing = x + ((toX - x) * (Math.min(Math.max(height, top), bottom) - y)) / (toY - y);
        [left, right] = [Math.min(left, crossing), Math.max(right, crossing)];
      }
    }
    [x, y] = [toX, toY];
  };
  let at = 0;
  for (const verb of verbs) {
    if (verb === MOVE) [x, y, subpath] = [coords[at], coords[at + 1], at];
    else if (verb === LINE) lineTo(coords[at], coords[at + 1]);
    else if (verb === CLOSE) lineTo(coords[subpath], coords[subpath + 1]);
    else {
      curve.load(verb, coords, at);
      for (let step = 1; step <= STEPS_PER_CURVE; step++) {
        curve.evaluate(step / STEPS_PER_CURVE);
        lineTo(curve.x, curve.y);
      }
    }
    at += COORDS_PER_VERB[verb];
  }
  return left <= right ? [left, right] : undefined;
}
