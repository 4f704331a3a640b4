import type { Point } from '../../geometry/matrix.js';
import { widthOfClusters } from '../shaping/paragraph.js';
import type { Chunk, TextBlock } from './block.js';

/**
 * Sets a chunk on a straight line from `origin`, and gives the current text position after it. Relative shifts add up
 * in logical order, as SVG prescribes, so a `dy` on the first letter of an Arabic word moves all of the word.
 */
export function placeChunk({ head, logical, visual }: Chunk, origin: Point, { positions }: TextBlock): Point {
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
export function anchorChunk({ head, visual }: Chunk, anchorX: number): void {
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
