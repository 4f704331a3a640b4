// CSS Text asks that shaping carry across a change of formatting wherever it reasonably can. HarfBuzz shapes one font
// at a time, so where the size or weight changes inside a word, the pair is kerned as the first letter's font would.
import type { Cluster } from '../shaping/paragraph.js';
import type { BlockRun, TextBlock } from './block.js';

export function kernBoundaries(logical: readonly Cluster<BlockRun>[], { text, positions }: TextBlock): void {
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
