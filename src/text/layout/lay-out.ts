// The text layout algorithm of SVG 2: chunks are shaped, given their `textLength`, placed, anchored and bent onto paths.
import { COST } from '../../base/costs.js';
import { type Point, toRadians } from '../../geometry/matrix.js';
import { type Strip, stripsOf } from '../glyphs/cells.js';
import { type Cluster, widthOfClusters } from '../shaping/paragraph.js';
import type { Typesetter } from '../typesetter.js';
import type { BlockRun, Chunk, TextBlock, TextPath } from './block.js';
import { shapeChunks } from './chunks.js';
import { fixLengths } from './fixed-length.js';

const ORIGIN: Point = { x: 0, y: 0 };

/** The clusters that show, placed in user space, chunk after chunk and in visual order within each. */
export function layOutText<R extends BlockRun>(block: TextBlock<R>, typesetter: Typesetter): Cluster<R>[] {
  const { budget } = typesetter.meter;
  const chunks = shapeChunks(block, typesetter);
  fixLengths(block, chunks, budget);

  const placed: Cluster<R>[] = [];
  let pen = ORIGIN;
  let lastPath: TextPath | undefined;
  for (const chunk of chunks) {
    const { path, start } = chunk.head;
    if (path !== lastPath) pen = path || !lastPath ? ORIGIN : endOfPath(lastPath, block.isVertical);
    lastPath = path;
    const { x = pen.x, y = pen.y, dx = 0 } = block.positions.get(start) ?? {};
    pen = placeChunk(chunk, { x, y: path ? pen.y : y }, block);
    anchorChunk(chunk, x + dx);
    if (path) budget.spend(chunk.visual.length * COST.clusterOnPath);
    else if (block.isVertical) for (const strip of stripsOf(chunk.visual)) turnDownwards(strip);
    for (const cluster of chunk.visual) {
      if (!path || putOnPath(cluster, path)) placed.push(cluster);
    }
  }
  return placed;
}

/** As in Chromium, a horizontal span takes its length down the column, but is written across from the top of that room. */
function turnDownwards({ first, clusters }: Strip<BlockRun>): void {
  const { x, y, run, metrics } = first;
  for (const cluster of clusters) {
    if (run.isHorizontal) {
      cluster.x += -x - y - metrics.descent * run.style.size;
      cluster.y = x + metrics.ascent * run.style.size;
    } else {
      [cluster.x, cluster.y] = [-cluster.y, cluster.x];
      cluster.angle += 90;
    }
  }
}

/**
 * Sets a chunk on a straight line from `origin`, and gives the current text position after it. Relative shifts add up
 * in logical order, as SVG prescribes, so a `dy` on the first letter of an Arabic word moves all of the word.
 */
function placeChunk({ head, logical, visual }: Chunk, origin: Point, { positions }: TextBlock): Point {
  let shiftX = 0;
  let { y } = origin;
  for (const cluster of logical) {
    const position = positions.get(cluster.start);
    if (position) {
      shiftX += position.dx ?? 0;
      y += position.dy ?? 0;
      cluster.angle = position.rotate ?? 0;
    }
    cluster.x = shiftX;
    cluster.y = y + cluster.run.baselineOffset;
  }
  // Spacing goes between letters, so there is none at the end of a line.
  if (visual.length > 0) visual[visual.length - 1].spacing = 0;
  const isLeftward = head.direction === 'rtl';
  const left = isLeftward ? origin.x - widthOfClusters(visual) : origin.x;
  let pen = left;
  for (const cluster of visual) {
    cluster.x += pen;
    pen += cluster.advance + cluster.spacing;
  }
  return { x: (isLeftward ? left : pen) + shiftX, y };
}

/** Moves a chunk so that its start, middle or end is at `anchorX`. */
function anchorChunk({ head, visual }: Chunk, anchorX: number): void {
  if (head.anchor === 'start') return;
  let left = Infinity;
  let right = -Infinity;
  for (const { x, advance } of visual) {
    left = Math.min(left, x);
    right = Math.max(right, x + advance);
  }
  const end = head.direction === 'rtl' ? left : right;
  const shift = anchorX - (head.anchor === 'middle' ? (left + right) / 2 : end);
  for (const cluster of visual) cluster.x += shift;
}

/**
 * Bends a cluster from a straight line onto a path: its middle goes to the point at the same distance, and it turns
 * with the tangent there. Gives false if its middle is off the path, which hides it.
 */
function putOnPath(cluster: Cluster, { ruler, startOffset, isReversed }: TextPath): boolean {
  const half = cluster.advance / 2;
  const distance = startOffset + cluster.x + half;
  const station = ruler.stationAt(isReversed ? ruler.length - distance : distance);
  if (!station) return false;
  const angle = station.angle + (isReversed ? 180 : 0);
  const [cos, sin] = [Math.cos(toRadians(angle)), Math.sin(toRadians(angle))];
  const across = cluster.y;
  cluster.x = station.x - half * cos - across * sin;
  cluster.y = station.y - half * sin + across * cos;
  cluster.angle += angle;
  return true;
}

/** Where text goes on after a path, in line space. */
function endOfPath({ ruler, isReversed }: TextPath, isVertical: boolean): Point {
  const { x, y } = ruler.stationAt(isReversed ? 0 : ruler.length) ?? { x: 0, y: 0 };
  return isVertical ? { x: y, y: -x } : { x, y };
}
