// From a paragraph to its clusters, in logical order and with their advances.
import type { TagSettings } from '../../base/typography.js';
import type { ShapedGlyph, ShapingJob } from '../harfbuzz/shape.js';
import type { Typesetter } from '../typesetter.js';
import { upperCase } from './casing.js';
import { continuesGrapheme, isCursive } from './characters.js';
import { type Item, itemize } from './itemize.js';
import type { Cluster, Paragraph, Run } from './paragraph.js';

/** As much as HarfBuzz looks at on either side of an item. */
const CONTEXT_UNITS = 5;
const FAKE_SMALL_CAPS_SCALE = 0.7;
const NO_LIGATURES: TagSettings = [
  ['liga', 0],
  ['clig', 0],
];
const [SPACE, NO_BREAK_SPACE] = [0x20, 0xa0];

export function shapeParagraph<R extends Run>(paragraph: Paragraph<R>, typesetter: Typesetter): Cluster<R>[] {
  const { text, runs } = paragraph;
  const clusters: Cluster<R>[] = [];
  const standsAlone = separatorOf(paragraph);
  let runIndex = 0;
  for (const item of itemize(paragraph, typesetter)) {
    if (paragraph.movesAsOne && item.style.letterSpacing === 0 && item.style.wordSpacing === 0) {
      const glyphs = item.font.shape(jobFor(paragraph, item, true));
      typesetter.meter.countCharacters(Math.max(glyphs.length - (item.end - item.start), 0));
      clusters.push(createCluster(text, runs[0], item, item.start, glyphs));
      continue;
    }
    for (const glyphs of shapeItem(paragraph, item, standsAlone)) {
      const start = item.start + glyphs[0].cluster;
      while (start >= runs[runIndex].end && runIndex + 1 < runs.length) runIndex++;
      if (glyphs.length > 1) typesetter.meter.countCharacters(glyphs.length - 1);
      clusters.push(createCluster(text, runs[runIndex], item, start, glyphs));
    }
  }
  return clusters;
}

/** A ligature has one colour, so it may not span a change of style either. */
function separatorOf({ text, runs, standsAlone }: Paragraph): Paragraph['standsAlone'] {
  if (runs.length === 1) return standsAlone;
  const seams = new Set(runs.filter(({ style }, i) => i > 0 && style !== runs[i - 1].style).map(({ start }) => start));
  return (index) => (seams.has(index) && !continuesGrapheme(text, index)) || standsAlone?.(index) === true;
}

/** The glyphs of each cluster. */
function shapeItem(paragraph: Paragraph, item: Item, standsAlone: Paragraph['standsAlone']): ShapedGlyph[][] {
  const { text } = paragraph;
  const isSpaced = item.style.letterSpacing !== 0 && !isCursive(text, item.start);
  const groups = shapeGroups(item, jobFor(paragraph, item, !isSpaced));
  if (isSpaced || !standsAlone || groups.length === item.end - item.start) return groups;
  const starts = new Set(groups.map(([{ cluster }]) => item.start + cluster));
  for (let i = item.start; i < item.end; i++) {
    if (standsAlone(i) && !starts.has(i)) return shapeGroups(item, jobFor(paragraph, item, false));
  }
  return groups;
}

function jobFor({ text, runs }: Paragraph, item: Item, allowsLigatures: boolean): ShapingJob {
  const { style, fakesSmallCaps } = item;
  const before = fakesSmallCaps ? 0 : Math.min(item.start - runs[0].start, CONTEXT_UNITS);
  const after = fakesSmallCaps ? 0 : Math.min(runs[runs.length - 1].end - item.end, CONTEXT_UNITS);
  const piece = text.slice(item.start - before, item.end + after);
  let { features } = style;
  if (!allowsLigatures) features = [...NO_LIGATURES, ...features];
  const shaped = fakesSmallCaps ? upperCase(piece, style.language).slice(0, piece.length) : piece;
  return {
    text: shaped,
    start: before,
    end: shaped.length - after,
    direction: item.isUpright ? 'ttb' : item.level % 2 === 1 ? 'rtl' : 'ltr',
    language: style.language,
    features,
  };
}

function shapeGroups({ font }: Item, job: ShapingJob): ShapedGlyph[][] {
  const glyphs = font.shape(job);
  const groups: ShapedGlyph[][] = [];
  for (let i = 0; i < glyphs.length; i++) {
    if (i > 0 && glyphs[i].cluster === glyphs[i - 1].cluster) groups[groups.length - 1].push(glyphs[i]);
    else groups.push([glyphs[i]]);
  }
  return job.direction === 'rtl' ? groups.reverse() : groups;
}

function createCluster<R extends Run>(
  text: string,
  run: R,
  item: Item,
  start: number,
  glyphs: ShapedGlyph[],
): Cluster<R> {
  const { letterSpacing, wordSpacing } = run.style;
  const { font, metrics, level, isUpright } = item;
  const size = run.style.size * font.scale * (item.fakesSmallCaps ? FAKE_SMALL_CAPS_SCALE : 1);
  let advance = 0;
  for (let i = 0; i < glyphs.length; i++) advance += glyphs[i].advance * size;
  const unit = text.charCodeAt(start);
  let spacing = unit === SPACE || unit === NO_BREAK_SPACE ? wordSpacing : 0;
  if (letterSpacing !== 0 && advance !== 0 && !isCursive(text, start)) spacing += letterSpacing;
  return {
    run,
    start,
    level,
    font,
    metrics,
    size,
    glyphs,
    isUpright,
    advance,
    spacing,
    stretch: 1,
    x: 0,
    y: 0,
    angle: 0,
  };
}
