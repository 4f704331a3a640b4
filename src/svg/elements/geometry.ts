// The geometry of each shape, from its attributes and the properties that override them. shape.ts does the rest.
import { COST } from '../../base/costs.js';
import { checkLimit } from '../../base/limits.js';
import { parsePathData } from '../../css/values/path-data.js';
import { readNumbers, Scanner } from '../../css/values/scanner.js';
import type { PolyPrimitive, Primitive } from '../../geometry/primitive.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { readCoordinate, readSize } from '../document/attributes.js';
import type { DocumentState } from '../document/state.js';
import { type ShapeReader, shapeReader } from './shape.js';

export const circle: ShapeReader = shapeReader((element, style, context) => {
  const radius = readSize(element, 'r', 'diagonal', style, context, style.r);
  if (!radius) return undefined;
  const cx = readCoordinate(element, 'cx', 'x', style, context, style.cx) ?? 0;
  const cy = readCoordinate(element, 'cy', 'y', style, context, style.cy) ?? 0;
  return { kind: 'ellipse', cx, cy, rx: radius, ry: radius };
});

export const ellipse: ShapeReader = shapeReader((element, style, context) => {
  const givenX = readSize(element, 'rx', 'x', style, context, style.rx);
  const ry = readSize(element, 'ry', 'y', style, context, style.ry) ?? givenX;
  const rx = givenX ?? ry;
  if (!rx || !ry) return undefined;
  const cx = readCoordinate(element, 'cx', 'x', style, context, style.cx) ?? 0;
  const cy = readCoordinate(element, 'cy', 'y', style, context, style.cy) ?? 0;
  return { kind: 'ellipse', cx, cy, rx, ry };
});

export const rect: ShapeReader = shapeReader((element, style, context) => {
  const width = readSize(element, 'width', 'x', style, context, style.width);
  const height = readSize(element, 'height', 'y', style, context, style.height);
  if (!width || !height) return undefined;
  const x = readCoordinate(element, 'x', 'x', style, context, style.x) ?? 0;
  const y = readCoordinate(element, 'y', 'y', style, context, style.y) ?? 0;
  // A missing radius takes the other's value before either is cut down to half a side.
  const givenX = readSize(element, 'rx', 'x', style, context, style.rx);
  const ry = readSize(element, 'ry', 'y', style, context, style.ry) ?? givenX;
  const rx = givenX ?? ry;
  if (!rx || !ry) return { kind: 'rect', x, y, width, height, rx: 0, ry: 0 };
  return { kind: 'rect', x, y, width, height, rx: Math.min(rx, width / 2), ry: Math.min(ry, height / 2) };
});

export const line: ShapeReader = shapeReader((element, style, context) => ({
  kind: 'line',
  x1: readCoordinate(element, 'x1', 'x', style, context) ?? 0,
  y1: readCoordinate(element, 'y1', 'y', style, context) ?? 0,
  x2: readCoordinate(element, 'x2', 'x', style, context) ?? 0,
  y2: readCoordinate(element, 'y2', 'y', style, context) ?? 0,
}));

/** From here on the points are counted before they are stored, since a growing array takes thrice their room. */
const LONG_TEXT = 2 ** 24;

function countNumbers(text: string): number {
  const scanner = new Scanner(text);
  let count = 0;
  while (!Number.isNaN(scanner.listedNumber())) count++;
  return count;
}

function polyReader(kind: PolyPrimitive['kind']): ShapeReader {
  return shapeReader((element, _style, { state }) => {
    const text = attribute(element, 'points') ?? '';
    if (text.length > LONG_TEXT) checkLimit('points', countNumbers(text) / 2, state.budget.limits);
    const scanner = new Scanner(text);
    const points = readNumbers(scanner, Number.POSITIVE_INFINITY);
    state.budget.tally('points', points.length / 2);
    const odd = points.length % 2 === 1;
    if (odd || !scanner.atEnd())
      state.warn('invalid-value', `<${kind}> is drawn up to an error in its points`, element);
    if (odd) points.pop();
    return points.length > 0 ? { kind, points } : undefined;
  });
}

export const polyline: ShapeReader = polyReader('polyline');
export const polygon: ShapeReader = polyReader('polygon');

export const path: ShapeReader = shapeReader((element, { d }, { state, instanced }) => {
  // Copies in different styles still share their outline.
  if (d === undefined && instanced) return state.once(element, readSharedOutline);
  if (d !== undefined) state.budget.spend(d.length * COST.valueCharacter);
  return readOutline(element, state, d, false);
});

function readSharedOutline(element: XmlElement, state: DocumentState): Primitive | undefined {
  return readOutline(element, state, undefined, true);
}

function readOutline(
  element: XmlElement,
  state: DocumentState,
  fromCss: string | undefined,
  isRepeated: boolean,
): Primitive | undefined {
  const data = fromCss ?? attribute(element, 'd') ?? '';
  const { path, complete } = parsePathData(data, state.budget.limits);
  state.budget.tally('points', path.coords.length / 2);
  if (!complete && data !== 'none') state.warn('invalid-value', '<path> is drawn up to an error in its data', element);
  return path.verbs.length > 0 ? { kind: 'path', path, isRepeated } : undefined;
}
