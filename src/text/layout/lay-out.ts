// The text layout algorithm of SVG 2, a stage to a file.
import { COST } from '../../base/costs.js';
import type { Point } from '../../geometry/matrix.js';
import { type Strip, stripsOf } from '../glyphs/cells.js';
import type { Cluster } from '../shaping/paragraph.js';
import type { Typesetter } from '../typesetter.js';
import type { BlockRun, TextBlock, TextPath } from './block.js';
import { shapeChunks } from './chunks.js';
import { fixLengths } from './fixed-length.js';
import { endOfPath, putOnPath } from './on-path.js';
import { anchorChunk, placeChunk } from './place.js';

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
