import { readCoordinate, readSize } from '../document/attributes.js';
import { type ShapeReader, shapeReader } from './shape.js';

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
