import { type Point, toRadians } from '../../geometry/matrix.js';
import type { Cluster } from '../shaping/paragraph.js';
import type { TextPath } from './block.js';

/**
 * Bends a cluster from a straight line onto a path: its middle goes to the point at the same distance, and it turns
 * with the tangent there. Gives false if its middle is off the path, which hides it.
 */
export function putOnPath(cluster: Cluster, { ruler, startOffset, isReversed }: TextPath): boolean {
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
export function endOfPath({ ruler, isReversed }: TextPath, isVertical: boolean): Point {
  const { x, y } = ruler.stationAt(isReversed ? 0 : ruler.length) ?? { x: 0, y: 0 };
  return isVertical ? { x: y, y: -x } : { x, y };
}
