// The basic shapes of CSS. Each is read into a function of the size of its reference box, whose corner is the origin.
import type { Point } from '../../geometry/matrix.js';
import type { FillRule } from '../../geometry/path.js';
import type { Primitive } from '../../geometry/primitive.js';
import { type Rect, rect, rectAt } from '../../geometry/rect.js';
import { roundedPrimitive, roundedRect } from '../../geometry/rounded-rect.js';
import type { Basis } from './basis.js';
import { parseFillRule } from './keywords.js';
import { diagonalOf, type Length, parseLength, parseLengths, parseSize } from './length.js';
import { parsePathData } from './path-data.js';
import { CENTER, parsePosition, pointIn } from './position.js';
import { percent, resolve } from './quantity.js';
import { parseShapeCommands } from './shape-function.js';
import { type Call, keywordMap, splitOutside, splitWords, unquote } from './syntax.js';

/** `centre` is that of a circle or an ellipse that names none. By default it is the centre of the box. */
type Outline = (width: number, height: number, centre?: Point) => Primitive;

export interface BasicShape {
  readonly outline: Outline;
  readonly rule: FillRule;
  /** What the outline costs to make, in characters of a plain shape's text. */
  readonly size: number;
  /** Whether it is a `path()`, whose outline is the same in any box. */
  readonly isPathData: boolean;
}

/** The commands of `shape()` are written out as path data for each box, and that is read again. */
const SHAPE_FUNCTION_WEIGHT = 12;

export function parseBasicShape({ name, body }: Call, basis: Basis): BasicShape | undefined {
  const parts = splitOutside(body, ',');
  const [first = '', ...others] = splitWords(parts[0]);
  const rule = parseFillRule(first);
  // No comma follows the fill rule of `shape()`.
  if (rule) parts.splice(0, 1, ...(name === 'shape' || others.length > 0 ? [others.join(' ')] : []));
  const outline = parts.length > 0 ? parseOutline(name, parts, basis) : undefined;
  return (
    outline && {
      outline,
      rule: rule ?? 'nonzero',
      size: body.length * (name === 'shape' ? SHAPE_FUNCTION_WEIGHT : 1),
      isPathData: name === 'path',
    }
  );
}

function parseOutline(name: string, parts: readonly string[], basis: Basis): Outline | undefined {
  if (name === 'polygon') return parsePolygon(parts, basis);
  if (name === 'shape') {
    const dataFor = parseShapeCommands(parts, basis);
    return dataFor && ((width, height) => ({ kind: 'path', path: parsePathData(dataFor(width, height)).path }));
  }
  if (parts.length !== 1) return undefined;
  if (name === 'path') {
    const { path } = parsePathData(unquote(parts[0]));
    return () => ({ kind: 'path', path });
  }
  const words = splitWords(parts[0].toLowerCase().replaceAll('/', ' / '));
  if (name === 'circle' || name === 'ellipse') return parseEllipse(name === 'circle', words, basis);
  return parseRectangle(name, words, basis);
}

function parsePolygon(parts: readonly string[], basis: Basis): Outline | undefined {
  const corners = parts.map((part) => parseLengths(part, basis) ?? []);
  if (corners.some((corner) => corner.length !== 2)) return undefined;
  return (width, height) => ({
    kind: 'polygon',
    points: corners.flatMap(([x, y]) => [resolve(x, width), resolve(y, height)]),
  });
}

/** The words before a keyword, and those after it if it is there. */
function around(words: readonly string[], separator: string): [readonly string[], (readonly string[])?] {
  const at = words.indexOf(separator);
  return at < 0 ? [words] : [words.slice(0, at), words.slice(at + 1)];
}

type Radius = (whole: number, distancesToSides: readonly number[]) => number;

const sideKeyword = keywordMap({ 'closest-side': Math.min, 'farthest-side': Math.max });

function parseRadius(word: string, basis: Basis): Radius | undefined {
  const choose = sideKeyword(word);
  if (choose) return (_, distances) => choose(...distances.map(Math.abs));
  const size = parseSize(word, basis);
  return size === undefined ? undefined : (whole) => resolve(size, whole);
}

function parseEllipse(isCircle: boolean, words: readonly string[], basis: Basis): Outline | undefined {
  const [radii, at] = around(words, 'at');
  const centre = at ? parsePosition(at, basis) : CENTER;
  const [first, second] = [0, 1].map((i) => parseRadius(radii[i] ?? 'closest-side', basis));
  if (!centre || !first || !second || (radii.length > 0 && radii.length !== (isCircle ? 1 : 2))) return undefined;
  return (width, height, defaultCentre) => {
    const { x: cx, y: cy } = (!at && defaultCentre) || pointIn(rect(0, 0, width, height), centre);
    const across = [cx, width - cx];
    const down = [cy, height - cy];
    const rx = isCircle ? first(diagonalOf(width, height), [...across, ...down]) : first(width, across);
    return { kind: 'ellipse', cx, cy, rx, ry: isCircle ? rx : second(height, down) };
  };
}

/** One to four lengths, filled up to four as margins and corner radii are. */
function parseFour(words: readonly string[], basis: Basis): Length[] | undefined {
  const lengths = parseLengths(words.join(' '), basis);
  if (!lengths || lengths.length < 1 || lengths.length > 4) return undefined;
  const [first, second = first, third = first, fourth = second] = lengths;
  return [first, second, third, fourth];
}

function parseRectangle(name: string, words: readonly string[], basis: Basis): Outline | undefined {
  const [sides, round = ['0']] = around(words, 'round');
  const [across, down = across] = around(round, '/');
  const radiiX = parseFour(across, basis);
  const radiiY = parseFour(down, basis);
  const edges = parseEdges(name, sides, basis);
  if (!edges || !radiiX || !radiiY) return undefined;
  return (width, height) => {
    const radii = radiiX.map((radius, corner) => ({ x: resolve(radius, width), y: resolve(radiiY[corner], height) }));
    return roundedPrimitive(roundedRect(edges(width, height), radii));
  };
}

function parseEdges(
  name: string,
  words: readonly string[],
  basis: Basis,
): ((w: number, h: number) => Rect) | undefined {
  const auto = [0, percent(100), percent(100), 0];
  const lengths =
    name === 'inset'
      ? parseFour(words, basis)
      : words.map((word, i) => (name === 'rect' && word === 'auto' ? auto[i] : parseLength(word, basis)));
  if (lengths?.length !== 4 || !lengths.every((length) => length !== undefined)) return undefined;
  const [a, b, c, d] = lengths;
  if (name === 'xywh') return (w, h) => rectAt(resolve(a, w), resolve(b, h), resolve(c, w), resolve(d, h));
  if (name === 'rect') return (w, h) => rect(resolve(d, w), resolve(a, h), resolve(b, w), resolve(c, h));
  if (name === 'inset') return (w, h) => rect(resolve(d, w), resolve(a, h), w - resolve(b, w), h - resolve(c, h));
  return undefined;
}
