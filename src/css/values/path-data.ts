import { DEFAULT_LIMITS, type Limits, limitError } from '../../base/limits.js';
import { appendArc } from '../../geometry/arc.js';
import { type Path, PathBuilder } from '../../geometry/path.js';
import { isLetter, LOWER_CASE_BIT, Scanner } from './scanner.js';
import { isNone, parseCall, unquote } from './syntax.js';

export interface PathData {
  /** Everything before the first error. */
  readonly path: Path;
  readonly complete: boolean;
}

const [MOVE_TO, LINE_TO, HORIZONTAL, VERTICAL, CURVE, SMOOTH_CURVE, QUAD, SMOOTH_QUAD, ARC, CLOSE_PATH] = Array.from(
  'mlhvcsqtaz',
  (letter) => letter.charCodeAt(0),
);

const ARGUMENT_COUNTS = new Int8Array(128).fill(-1);
for (const [letter, count] of Object.entries({ m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 })) {
  ARGUMENT_COUNTS[letter.charCodeAt(0)] = count;
}

const builder = new PathBuilder();
const values = new Float64Array(7);

/**
 * A path has more verbs than its data has commands: an arc becomes up to four conics, and a move follows a close.
 * `addedVerbs` receives the indices of those that end where the data has no vertex.
 */
export function parsePathData(text: string, limits: Limits = DEFAULT_LIMITS, addedVerbs?: Set<number>): PathData {
  builder.clear();
  const complete = readCommands(new Scanner(text), limits, addedVerbs);
  return { path: builder.finish(), complete };
}

/** The path data in the `d` property's `path("…")`. */
export function parsePathProperty(text: string): string | undefined {
  const call = parseCall(text);
  return call?.name === 'path' ? unquote(call.body) : isNone(text) ? '' : undefined;
}

/** One loop with its state in locals, since it reads most of the bytes of most files. */
function readCommands(scanner: Scanner, limits: Limits, addedVerbs: Set<number> | undefined): boolean {
  let x = 0;
  let y = 0;
  let startX = 0;
  let startY = 0;
  // The last control point, which a smooth command mirrors if it follows a curve of its own degree.
  let controlX = 0;
  let controlY = 0;
  let previous = 0;
  let relative = false;
  for (let next = scanner.peek(); next >= 0; next = scanner.peek()) {
    let command = previous === MOVE_TO ? LINE_TO : previous;
    if (isLetter(next)) {
      scanner.at++;
      command = next | LOWER_CASE_BIT;
      relative = command === next;
    } else if (previous === CLOSE_PATH) return false;
    if ((previous === 0 && command !== MOVE_TO) || !readArguments(scanner, command)) return false;

    const originX = relative ? x : 0;
    const originY = relative ? y : 0;
    const fromX = x;
    const fromY = y;
    const count = ARGUMENT_COUNTS[command];
    if (count >= 2) {
      x = originX + values[count - 2];
      y = originY + values[count - 1];
    }
    const firstVerb = builder.verbCount;
    if (command === LINE_TO) builder.lineTo(x, y);
    else if (command === CURVE || command === SMOOTH_CURVE) {
      const mirrors = previous === CURVE || previous === SMOOTH_CURVE;
      const x1 = command === CURVE ? originX + values[0] : mirrors ? 2 * fromX - controlX : fromX;
      const y1 = command === CURVE ? originY + values[1] : mirrors ? 2 * fromY - controlY : fromY;
      controlX = originX + values[count - 4];
      controlY = originY + values[count - 3];
      builder.cubicTo(x1, y1, controlX, controlY, x, y);
    } else if (command === MOVE_TO) {
      startX = x;
      startY = y;
      builder.moveTo(x, y);
    } else if (command === HORIZONTAL || command === VERTICAL) {
      if (command === HORIZONTAL) x = originX + values[0];
      else y = originY + values[0];
      builder.lineTo(x, y);
    } else if (command === QUAD || command === SMOOTH_QUAD) {
      const mirrors = previous === QUAD || previous === SMOOTH_QUAD;
      controlX = command === QUAD ? originX + values[0] : mirrors ? 2 * fromX - controlX : fromX;
      controlY = command === QUAD ? originY + values[1] : mirrors ? 2 * fromY - controlY : fromY;
      builder.quadTo(controlX, controlY, x, y);
    } else if (command === ARC) addArc(fromX, fromY, x, y);
    else {
      x = startX;
      y = startY;
      builder.close();
    }
    if (addedVerbs) for (let verb = firstVerb; verb < builder.verbCount - 1; verb++) addedVerbs.add(verb);
    if (builder.coordCount > 2 * limits.points) {
      builder.clear();
      throw limitError('points', limits);
    }
    previous = command;
  }
  return true;
}

function readArguments(scanner: Scanner, command: number): boolean {
  const count = ARGUMENT_COUNTS[command];
  for (let i = 0; i < count; i++) {
    const value = command === ARC && (i === 3 || i === 4) ? readFlag(scanner) : scanner.listedNumber();
    if (Number.isNaN(value)) return false;
    values[i] = value;
  }
  return count >= 0;
}

/** A flag is a single digit, so nothing need separate it from what follows. */
function readFlag(scanner: Scanner): number {
  const flag = scanner.eat('0') ? 0 : scanner.eat('1') ? 1 : Number.NaN;
  scanner.eat(',');
  return flag;
}

function addArc(fromX: number, fromY: number, toX: number, toY: number): void {
  appendArc(builder, {
    fromX,
    fromY,
    radiusX: values[0],
    radiusY: values[1],
    rotationDegrees: values[2],
    large: values[3] === 1,
    clockwise: values[4] === 1,
    toX,
    toY,
  });
}
