import type { Matrix } from './matrix.js';
import { allocatePath, CLOSE, CONIC, CUBIC, type Path } from './path.js';

export interface PlacedPath {
  readonly path: Path;
  readonly transform: Matrix;
}

/** Many paths as one. Its size is known beforehand, so each number is written once, where a builder would copy it. */
export function assemble(pieces: readonly PlacedPath[]): Path {
  let verbCount = 0;
  let coordCount = 0;
  for (const { path } of pieces) {
    verbCount += path.verbs.length;
    coordCount += path.coords.length;
  }
  const whole = allocatePath(verbCount, coordCount);
  verbCount = 0;
  coordCount = 0;
  for (const { path, transform } of pieces) {
    writePiece(path, transform, whole, verbCount, coordCount);
    verbCount += path.verbs.length;
    coordCount += path.coords.length;
  }
  return whole;
}

function writePiece(
  { verbs, coords }: Path,
  { a, b, c, d, e, f }: Matrix,
  whole: Path,
  firstVerb: number,
  firstCoord: number,
): void {
  const { verbs: allVerbs, coords: allCoords } = whole;
  for (let i = 0, from = 0, to = firstCoord; i < verbs.length; i++) {
    const verb = verbs[i];
    allVerbs[firstVerb + i] = verb;
    if (verb === CLOSE) continue;
    if (verb === CONIC) allCoords[to++] = coords[from++];
    for (let points = verb === CONIC ? 2 : verb === CUBIC ? 3 : 1; points > 0; points--) {
      const x = coords[from++];
      const y = coords[from++];
      allCoords[to++] = a * x + c * y + e;
      allCoords[to++] = b * x + d * y + f;
    }
  }
}
