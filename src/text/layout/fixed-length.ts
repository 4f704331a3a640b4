// `textLength`. It changes the clusters' advances and spacing before any of them has a place.

import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { firstWhere } from '../../base/search.js';
import { inVisualOrder } from '../shaping/bidi.js';
import { type Cluster, widthOfClusters } from '../shaping/paragraph.js';
import type { Chunk, FixedLength, TextBlock } from './block.js';

export function fixLengths(block: TextBlock, chunks: readonly Chunk[], budget: Budget): void {
  if (block.lengths.length === 0) return;
  const clusters = chunks.flatMap(({ logical }) => logical);
  const indexOf = (offset: number): number => firstWhere(clusters.length, (i) => clusters[i].start >= offset);
  // A range that has its length already moves as one piece within the range that holds it.
  const owners = new Map<Cluster, FixedLength>();
  for (const fixed of block.lengths) {
    const members = clusters.slice(indexOf(fixed.start), indexOf(fixed.end));
    budget.spend(members.length * COST.stretchedCluster);
    if (members.length === 0) continue;
    const shifts = members.slice(1).reduce((sum, { start }) => sum + (block.positions.get(start)?.dx ?? 0), 0);
    const visual = inVisualOrder(members);
    const excess = fixed.length - shifts - innerWidth(visual);
    if (fixed.stretchesGlyphs) stretch(visual, excess, owners);
    else spread(visual, excess, owners);
    for (const cluster of members) owners.set(cluster, fixed);
  }
}

function innerWidth(clusters: readonly Cluster[]): number {
  return widthOfClusters(clusters) - (clusters.at(-1)?.spacing ?? 0);
}

function stretch(visual: readonly Cluster[], excess: number, owners: ReadonlyMap<Cluster, FixedLength>): void {
  const free = visual.filter((cluster) => !owners.has(cluster));
  const factor = 1 + excess / innerWidth(free);
  if (!(factor >= 0 && factor < Infinity)) return;
  for (const cluster of free) {
    cluster.stretch *= factor;
    cluster.advance *= factor;
    cluster.spacing *= factor;
  }
}

function spread(visual: readonly Cluster[], excess: number, owners: ReadonlyMap<Cluster, FixedLength>): void {
  const isJoined = (a: Cluster, b: Cluster): boolean => owners.has(a) && owners.get(a) === owners.get(b);
  const beforeGaps = visual.slice(0, -1).filter((cluster, i) => !isJoined(cluster, visual[i + 1]));
  if (beforeGaps.length === 0) return;
  // As in browsers, the same gap sets the range off from any text that follows it.
  for (const cluster of [...beforeGaps, ...visual.slice(-1)]) cluster.spacing += excess / beforeGaps.length;
}
