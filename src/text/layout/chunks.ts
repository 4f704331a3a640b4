// Cuts text into the chunks of SVG, and shapes each.
import { inVisualOrder } from '../shaping/bidi.js';
import { continuesGrapheme } from '../shaping/characters.js';
import type { Cluster } from '../shaping/paragraph.js';
import { shapeParagraph } from '../shaping/shape.js';
import type { Typesetter } from '../typesetter.js';
import type { BlockRun, Chunk, TextBlock } from './block.js';

export function shapeChunks<R extends BlockRun>(block: TextBlock<R>, typesetter: Typesetter): Chunk<R>[] {
  const { text, isVertical, positions } = block;
  const isPlaced = (index: number): boolean => positions.has(index) && !continuesGrapheme(text, index);
  const standsAlone = positions.size > Number(positions.has(0)) ? isPlaced : undefined;
  return runsOfChunks(block).map((runs) => {
    const head = runs[0];
    const movesAsOne =
      runs.length === 1 &&
      !isVertical &&
      !head.path &&
      block.lengths.length === 0 &&
      nextPosition(block, head.start, head.end) === head.end;
    const logical = shapeParagraph(
      { text, runs, direction: head.direction, isVertical, standsAlone, movesAsOne },
      typesetter,
    );
    if (runs.length > 1) kernBoundaries(logical, block);
    return { head, logical, visual: inVisualOrder(logical) };
  });
}

/** The first character after `index` that a position list speaks of, or `end`. */
function nextPosition({ positions }: TextBlock, index: number, end: number): number {
  if (positions.size === Number(positions.has(0))) return end;
  let next = index + 1;
  while (next < end && !positions.has(next)) next++;
  return next;
}

/** A chunk starts at each absolute position, and wherever text enters or leaves a path. */
function runsOfChunks<R extends BlockRun>(block: TextBlock<R>): R[][] {
  const { text, runs, positions } = block;
  const isAbsolute = (index: number): boolean => {
    const position = positions.get(index);
    return position !== undefined && (position.x ?? position.y) !== undefined && !continuesGrapheme(text, index);
  };
  const chunks: R[][] = [];
  for (let i = 0; i < runs.length; i++) {
    const run = runs[i];
    if (i === 0 || run.path !== runs[i - 1].path || isAbsolute(run.start)) chunks.push([]);
    let { start } = run;
    for (let end = nextPosition(block, start, run.end); end < run.end; end = nextPosition(block, end, run.end)) {
      if (!isAbsolute(end)) continue;
      chunks[chunks.length - 1].push({ ...run, start, end });
      chunks.push([]);
      start = end;
    }
    chunks[chunks.length - 1].push(start === run.start ? run : { ...run, start });
  }
  return chunks;
}

/**
 * CSS Text asks that shaping carry across a change of formatting wherever it reasonably can. HarfBuzz shapes one font
 * at a time, so where the size or weight changes inside a word, the pair is kerned as the first letter's font would.
 */
function kernBoundaries(logical: readonly Cluster<BlockRun>[], { text, positions }: TextBlock): void {
  for (let i = 1; i < logical.length; i++) {
    const first = logical[i - 1];
    const second = logical[i];
    if (first.font === second.font && first.size === second.size) continue;
    const pair = text.slice(first.start, second.start + 1);
    if (!/^\p{L}{2}$/u.test(pair) || positions.has(second.start) || !areOfOneWord(first, second)) continue;
    first.advance += (firstAdvance(first, pair) - firstAdvance(first, pair[0])) * first.size || 0;
  }
}

function areOfOneWord(a: Cluster<BlockRun>, b: Cluster<BlockRun>): boolean {
  const isLevel = a.level + b.level === 0 && !a.isUpright && a.run.baselineOffset === b.run.baselineOffset;
  return isLevel && a.run.style !== b.run.style && a.font.face.names.family === b.font.face.names.family;
}

/** NaN if the letters make a ligature. */
function firstAdvance({ font, run }: Cluster, text: string): number {
  const { language, features } = run.style;
  const job = { text, start: 0, end: text.length, direction: 'ltr', language, features } as const;
  const glyphs = font.shape(job);
  return glyphs.length === text.length ? glyphs[0].advance : Number.NaN;
}
