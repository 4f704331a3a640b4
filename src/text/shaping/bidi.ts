// The Unicode bidirectional algorithm (UAX #9). bidi-js resolves the levels, and clusters are reordered here.

import bidiFactory, { type Bidi } from 'bidi-js';
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import type { Cluster, Embedding, Paragraph } from './paragraph.js';

/** Right-to-left letters and controls. The surrogates start those beyond the basic plane. */
const MAY_REORDER = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefe\ud802\ud803\ud83a\ud83b]/;
/** The algorithm ignores embeddings deeper than 125 levels, and each takes up to two. */
const MOST_EMBEDDINGS = 62;
const [LRE, RLE, PDF, LRO, RLO] = '\u202a\u202b\u202c\u202d\u202e';
const [LRI, RLI, FSI, PDI] = '\u2066\u2067\u2068\u2069';

/** The control characters that CSS Writing Modes gives for each kind: to open it in each direction, and to close it. */
const CONTROLS: Readonly<Record<Embedding['kind'], { ltr: string; rtl: string; close: string }>> = {
  embed: { ltr: LRE, rtl: RLE, close: PDF },
  'bidi-override': { ltr: LRO, rtl: RLO, close: PDF },
  isolate: { ltr: LRI, rtl: RLI, close: PDI },
  'isolate-override': { ltr: FSI + LRO, rtl: FSI + RLO, close: PDF + PDI },
  plaintext: { ltr: FSI, rtl: FSI, close: PDI },
};

/** bidi-js reads UTF-16 units, so a character beyond them is replaced by two of its class. */
const STAND_INS: Readonly<Record<string, string>> = {
  L: 'a',
  R: '\u05d0',
  AL: '\u0627',
  EN: '0',
  AN: '\u0660',
  NSM: '\u0300',
  BN: '\u200b',
};

let bidi: Bidi | undefined;

/** The level of each UTF-16 unit, counted from the paragraph's start. Undefined if all of it runs left to right. */
export function embeddingLevels({ text, runs, direction }: Paragraph, budget: Budget): Uint8Array | undefined {
  const { start } = runs[0];
  const { end } = runs[runs.length - 1];
  if (direction === 'ltr' && !runs.some((run) => run.embedding) && !MAY_REORDER.test(text.slice(start, end))) {
    return undefined;
  }
  bidi ??= (bidiFactory as unknown as () => Bidi)();
  const { getBidiCharTypeName, getEmbeddingLevels } = bidi;
  const standIn = (character: string): string => (STAND_INS[getBidiCharTypeName(character)] ?? '!').repeat(2);

  let marked = '';
  let open: Embedding[] = [];
  const places = runs.map((run) => {
    const wanted = nestingOf(run.embedding);
    marked += controlsBetween(open, wanted);
    open = wanted;
    const place = marked.length;
    marked += text.slice(run.start, run.end).replace(/[\u{10000}-\u{10ffff}]/gu, standIn);
    return place;
  });
  // bidi-js searches back from each digit and ahead from each isolate, which a text can make quadratic.
  budget.spend(marked.length * (COST.bidiUnit + marked.length * COST.bidiPair));
  const resolved = getEmbeddingLevels(marked, direction).levels;
  const levels = new Uint8Array(end - start);
  for (const [i, run] of runs.entries()) {
    levels.set(resolved.subarray(places[i], places[i] + run.end - run.start), run.start - start);
  }
  return levels;
}

/** Outermost first. */
function nestingOf(innermost: Embedding | undefined): Embedding[] {
  const nesting: Embedding[] = [];
  for (let at = innermost; at && nesting.length < MOST_EMBEDDINGS; at = at.parent) nesting.push(at);
  return nesting.reverse();
}

function controlsBetween(from: readonly Embedding[], to: readonly Embedding[]): string {
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const closing = from.slice(shared).map(({ kind }) => CONTROLS[kind].close);
  const opening = to.slice(shared).map(({ kind, direction }) => CONTROLS[kind][direction]);
  return closing.reverse().join('') + opening.join('');
}

/** Rule L2: from the highest level down to 1, reverse each stretch that is at that level or above. */
export function inVisualOrder<Item extends Pick<Cluster, 'level'>>(logical: readonly Item[]): readonly Item[] {
  let highest = 0;
  for (const { level } of logical) highest = Math.max(highest, level);
  if (highest === 0) return logical;
  const items = logical.slice();
  for (let level = highest; level > 0; level--) {
    for (let start = 0, end = 0; start < items.length; start = ++end) {
      while (end < items.length && items[end].level >= level) end++;
      for (let i = start, j = end - 1; i < j; i++, j--) [items[i], items[j]] = [items[j], items[i]];
    }
  }
  return items;
}
