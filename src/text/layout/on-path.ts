import { type Point, toRadians } from '../../geometry/matrix.js';
import type { Cluster } from '../shaping/paragraph.js';
import type { TextPath } from './block.js';

/**
 * Bends a cluster from a straight line onto a path: its middle goes to the point at the same distance, and it turns
 * with the tangent there. Gives where it ends, or nothing if its middle is off the path, which hides it.
 */
export function putOnPath(cluster: Cluster, { ruler, startOffset, isReversed }: TextPath): Point | undefined {
  const half = cluster.advance / 2;
  const distance = startOffset + cluster.x + half;
  const station = ruler.stationAt(isReversed ? ruler.length - distance : distance);
  if (!station) return undefined;
  const angle = station.angle + (isReversed ? 180 : 0);
  const [cos, sin] = [Math.cos(toRadians(angle)), Math.sin(toRadians(angle))];
  const across = cluster.y;
  cluster.x = station.x - half * cos - across * sin;
  cluster.y = station.y - half * sin + across * cos;
  cluster.angle += angle;
  return { x: station.x + half * cos, y: station.y + half * sin };
}
