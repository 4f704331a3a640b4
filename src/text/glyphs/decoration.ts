// The lines of `text-decoration`. CSS leaves their measures open, and these are as Chromium's pictures show them.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import type { Decoration } from '../../base/typography.js';
import { type Path, PathBuilder } from '../../geometry/path.js';
import { appendPrimitive, rectPrimitive } from '../../geometry/primitive.js';
import { rect } from '../../geometry/rect.js';
import { heightOfBaseline } from '../layout/baseline.js';
import type { Cluster } from '../shaping/paragraph.js';
import { placementOf, type Strip, stripsOf } from './cells.js';
import { type Interval, outsideInk } from './ink-gaps.js';

/** One line in a strip's own space, where y goes down from the baseline. */
interface Band {
  readonly top: number;
  readonly thickness: number;
  /** The size of what is one pixel to a browser. It shrinks for type so small that it must be meant to be enlarged. */
  readonly pixel: number;
  readonly length: number;
}

/** How far a pattern reaches up and down, and how to draw a stretch of it. */
interface Pattern {
  readonly heights: Interval;
  draw(from: number, to: number): void;
}

const AUTO_THICKNESS = 0.1;
const SMALLEST_UNSCALED_SIZE = 8;
const WIDEST_INK_MARGIN = 13;

const whole = new PathBuilder();
const part = new PathBuilder();

export function decorationPath(clusters: readonly Cluster[], decoration: Decoration, budget: Budget): Path {
  whole.clear();
  for (const strip of stripsOf(clusters)) {
    const band = bandFor(strip, decoration);
    if (!(band.thickness > 0)) continue;
    const pattern = patternFor(band, decoration, budget);
    const margin = Math.min(band.thickness, WIDEST_INK_MARGIN * band.pixel);
    const [top, bottom] = pattern.heights;
    // A line that was moved onto whole pixels may graze glyphs that it would otherwise clear.
    const leeway = decoration.snapsToPixels ? band.pixel / 2 : 0;
    const stretches: readonly Interval[] =
      decoration.skipsInk && decoration.line !== 'line-through' && band.length > 0
        ? outsideInk(strip, [top + leeway, bottom - leeway], margin, budget)
        : [[Math.min(band.length, 0), Math.max(band.length, 0)]];
    part.clear();
    for (const [from, to] of stretches) pattern.draw(from, to);
    whole.append(part.view(), placementOf(strip.first));
  }
  return whole.finish();
}

function bandFor({ first: { metrics, run }, length }: Strip, decoration: Decoration): Band {
  const { line, offset, isVertical, snapsToPixels } = decoration;
  const { size } = run.style;
  const pixel = Math.min(size / SMALLEST_UNSCALED_SIZE, 1);
  const fromFont = decoration.thickness === 'from-font';
  let thickness = size * (fromFont ? metrics.lineThickness : AUTO_THICKNESS);
  if (typeof decoration.thickness === 'number')
    thickness = Math.max(Math.round(decoration.thickness / pixel), 1) * pixel;

  let top = offset ?? (snapsToPixels ? Math.ceil(thickness / 2) : thickness / 2);
  if (line === 'overline') top = -metrics.ascent * size - thickness;
  else if (line === 'line-through') top = (-metrics.ascent * size) / 3 - thickness / 2;
  // In vertical text an underline runs along the em square, which is centred on the central baseline.
  else if (isVertical) top = (0.5 - heightOfBaseline('central', metrics)) * size + pixel;
  if (!snapsToPixels) return { top, thickness, pixel, length };
  const isStraight = decoration.style === 'solid' || decoration.style === 'double';
  return {
    top: Math.round(top),
    thickness: Math.max(isStraight ? Math.floor(thickness) : thickness, 1),
    pixel,
    length,
  };
}

function patternFor(band: Band, { style, line }: Decoration, budget: Budget): Pattern {
  const { top, thickness, pixel } = band;
  // The second of two lines, and a wave, lie one line further from the text.
  const outwards = (line === 'overline' ? -1 : 1) * (thickness + pixel);
  if (style === 'wavy') return wave(band, top + pixel / 2 + (line === 'line-through' ? 0 : outwards), budget);
  if (style === 'dotted' || style === 'dashed') return dashes(band, style === 'dotted', budget);
  const tops = style === 'double' ? [top, top + outwards] : [top];
  return {
    heights: [Math.min(...tops), Math.max(...tops) + thickness],
    draw: (from, to) => {
      for (const each of tops) appendPrimitive(part, rectPrimitive(rect(from, each, to, each + thickness)));
    },
  };
}

/** The gaps are stretched so that the line starts and ends with a whole dash. Only thick dots are round. */
function dashes({ top, thickness, pixel, length }: Band, areDots: boolean, budget: Budget): Pattern {
  const width = Math.max(Math.round(thickness / pixel), 1);
  const [dashWidths, gapWidths] = areDots ? [1, 1] : width < 3 ? [3, 2] : [2, 1];
  const [dash, gap] = [dashWidths * width * pixel, gapWidths * width * pixel];
  const isRound = areDots && width > 3;
  const reach = Math.abs(length) - dash;
  const fits = reach > gap && (isRound || !areDots);
  const period = fits ? reach / Math.round(reach / (dash + gap)) : dash + gap;
  const draw = (from: number, to: number): void => {
    const first = Math.floor(from / period) * period;
    const count = Math.ceil((to - first) / period);
    budget.spend(count * COST.decorationPiece);
    for (let i = 0; i < count; i++) {
      const start = first + i * period;
      const box = rect(Math.max(start, from), top, Math.min(start + dash, to), top + thickness);
      if (box.right <= box.left) continue;
      const radius = isRound ? thickness / 2 : 0;
      appendPrimitive(part, { ...rectPrimitive(box), rx: Math.min(radius, (box.right - box.left) / 2), ry: radius });
    }
  };
  return { heights: [top, top + thickness], draw };
}

const STEPS_PER_WAVE = 32;

/** The band round a sine wave, as a polygon whose ends are cut upright. */
function wave({ thickness, pixel }: Band, middle: number, budget: Budget): Pattern {
  const width = Math.max(thickness / pixel, 1);
  const period = (2 * Math.round(2 * width + 0.5) + 1) * pixel;
  const amplitude = (0.87 * width + 0.3) * pixel;
  const frequency = (2 * Math.PI) / period;
  const draw = (from: number, to: number): void => {
    const [start, span] = [from - thickness, to - from + 2 * thickness];
    const steps = Math.ceil((span / period) * STEPS_PER_WAVE);
    budget.spend(steps * COST.decorationPiece);
    for (let i = 0; i <= 2 * steps + 1; i++) {
      const isUpper = i <= steps;
      const x = start + (span * (isUpper ? i : 2 * steps + 1 - i)) / steps;
      const slope = amplitude * frequency * Math.cos(frequency * x);
      const normal = (isUpper ? -thickness : thickness) / 2 / Math.hypot(1, slope);
      const edgeX = Math.min(Math.max(x - slope * normal, from), to);
      part[i === 0 ? 'moveTo' : 'lineTo'](edgeX, middle + amplitude * Math.sin(frequency * x) + normal);
    }
    part.close();
  };
  return { heights: [middle - amplitude - thickness / 2, middle + amplitude + thickness / 2], draw };
}
