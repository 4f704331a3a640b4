// Cuts a paragraph into items: the longest pieces that one call of HarfBuzz can shape. An item may span several runs,
// so kerning and joining carry across a change of colour.
import type { OpenFont } from '../font.js';
import type { FontMetrics } from '../harfbuzz/metrics.js';
import { MOST_UNITS_SHAPED } from '../harfbuzz/shape.js';
import type { Typesetter } from '../typesetter.js';
import { embeddingLevels } from './bidi.js';
import { upperCase } from './casing.js';
import { ANY_SCRIPT, graphemesOf, LATIN, scriptOf, standsUpright } from './characters.js';
import type { Paragraph, TextStyle } from './paragraph.js';

export interface Item {
  readonly start: number;
  end: number;
  readonly style: TextStyle;
  readonly font: OpenFont;
  readonly metrics: FontMetrics;
  readonly level: number;
  script: number;
  readonly isUpright: boolean;
  /** Whether it must be drawn as reduced capitals, because the font has no small ones. */
  readonly fakesSmallCaps: boolean;
}

export function itemize(paragraph: Paragraph, typesetter: Typesetter): Item[] {
  const { text, runs, isVertical } = paragraph;
  const levels = embeddingLevels(paragraph, typesetter.meter.budget);
  const items: Item[] = [];
  for (const { start, end, style } of runs) {
    const picker = typesetter.pickerFor(style);
    const { metrics } = picker.primary;
    const isSimple = !levels && !isVertical && !style.smallCaps && end - start <= MOST_UNITS_SHAPED;
    if (isSimple && picker.isPlain(text, start, end)) {
      const font = picker.primary;
      append(items, {
        start,
        end,
        style,
        font,
        metrics,
        level: 0,
        script: LATIN,
        isUpright: false,
        fakesSmallCaps: false,
      });
      continue;
    }
    for (const { 0: cluster, index } of graphemesOf(text.slice(start, end))) {
      const font = picker.fontFor(cluster);
      if (picker.lacks(cluster)) typesetter.onMissingGlyph?.(cluster);
      append(items, {
        start: start + index,
        end: start + index + cluster.length,
        style,
        font,
        metrics,
        level: levels?.[start + index - runs[0].start] ?? 0,
        script: scriptOf(cluster),
        isUpright:
          isVertical && (style.orientation === 'mixed' ? standsUpright(cluster) : style.orientation === 'upright'),
        fakesSmallCaps: isReduced(cluster, style) && !font.hasSmallCaps,
      });
    }
  }
  return items;
}

/** A capital of another length, such as SS for ß, would put the clusters out of step with the text. */
function isReduced(cluster: string, { smallCaps, language }: TextStyle): boolean {
  if (!smallCaps) return false;
  const capital = upperCase(cluster, language);
  return capital.length === cluster.length && (smallCaps === 'all' || capital !== cluster);
}

function append(items: Item[], next: Item): void {
  const last = items.at(-1);
  if (!last || !canJoin(last, next)) {
    items.push(next);
    return;
  }
  last.end = next.end;
  if (last.script === ANY_SCRIPT) last.script = next.script;
}

function canJoin(a: Item, b: Item): boolean {
  return (
    a.font === b.font &&
    a.metrics === b.metrics &&
    a.level === b.level &&
    a.isUpright === b.isUpright &&
    a.fakesSmallCaps === b.fakesSmallCaps &&
    (a.script === b.script || a.script === ANY_SCRIPT || b.script === ANY_SCRIPT) &&
    b.end - a.start <= MOST_UNITS_SHAPED &&
    (a.style === b.style || shapeAlike(a.style, b.style))
  );
}

function shapeAlike(a: TextStyle, b: TextStyle): boolean {
  return (
    a.size === b.size &&
    a.language === b.language &&
    a.smallCaps === b.smallCaps &&
    (a.letterSpacing === 0) === (b.letterSpacing === 0) &&
    String(a.features) === String(b.features)
  );
}
