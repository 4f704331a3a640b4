import { CLOSE, CONIC, COORDS_PER_VERB, type Path } from '../../geometry/path.js';

/** A sharp corner moves at most this many times as far as the sides do. */
const MITER_LIMIT = 2;

/**
 * Thickens a glyph by moving each side of its control polygon outwards. That is close enough to a true offset
 * for a distance much less than a stem is wide, and leaves one outline, which can be stroked and used as a clip.
 */
export function embolden(path: Path, distance: number): Path {
  const { verbs, coords } = path;
  const contours = cornersOf(path);
  const area = contours.reduce((sum, corners) => sum + signedArea(coords, corners), 0);
  const moved = coords.slice();
  for (const corners of contours) moveCorners(coords, corners, distance * Math.sign(area), moved);
  return { verbs, coords: moved };
}

/** Coincident points, as the indices of their x coordinates. They must move as one. */
type Corner = number[];

function cornersOf({ verbs, coords }: Path): Corner[][] {
  const coincide = (a: number, b: number): boolean => coords[a] === coords[b] && coords[a + 1] === coords[b + 1];
  const contours: Corner[][] = [];
  let corners: Corner[] = [];
  let at = 0;
  for (const verb of verbs) {
    const end = at + COORDS_PER_VERB[verb];
    for (at += verb === CONIC ? 1 : 0; at < end; at += 2) {
      const last = corners.at(-1);
      if (last && coincide(last[0], at)) last.push(at);
      else corners.push([at]);
    }
    if (verb !== CLOSE) continue;
    const last = corners[corners.length - 1];
    if (corners.length > 1 && coincide(corners[0][0], last[0]))
      corners = [corners[0].concat(last), ...corners.slice(1, -1)];
    if (corners.length > 2) contours.push(corners);
    corners = [];
  }
  return contours;
}

function signedArea(coords: Float64Array, corners: readonly Corner[]): number {
  let doubled = 0;
  for (const [i, [at]] of corners.entries()) {
    const [next] = corners[(i + 1) % corners.length];
    doubled += coords[at] * coords[next + 1] - coords[next] * coords[at + 1];
  }
  return doubled / 2;
}

function moveCorners(coords: Float64Array, corners: readonly Corner[], distance: number, moved: Float64Array): void {
  const normals = corners.map(([at], i) => {
    const [next] = corners[(i + 1) % corners.length];
    const [dx, dy] = [coords[next] - coords[at], coords[next + 1] - coords[at + 1]];
    const length = Math.hypot(dx, dy);
    return { x: dy / length, y: -dx / length };
  });
  for (const [i, corner] of corners.entries()) {
    const [before, after] = [normals[(i || corners.length) - 1], normals[i]];
    // The miter is (n₁ + n₂) / (1 + n₁·n₂), and its squared length 2 / (1 + n₁·n₂).
    const scale = distance / Math.max(1 + before.x * after.x + before.y * after.y, 2 / MITER_LIMIT ** 2);
    for (const at of corner) {
      moved[at] += (before.x + after.x) * scale;
      moved[at + 1] += (before.y + after.y) * scale;
    }
  }
}
