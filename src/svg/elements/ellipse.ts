import { readCoordinate, readSize } from '../document/attributes.js';
import { type ShapeReader, shapeReader } from './shape.js';

export const ellipse: ShapeReader = shapeReader((element, style, context) => {
  const givenX = readSize(element, 'rx', 'x', style, context, style.rx);
  const ry = readSize(element, 'ry', 'y', style, context, style.ry) ?? givenX;
  const rx = givenX ?? ry;
  if (!rx || !ry) return undefined;
  const cx = readCoordinate(element, 'cx', 'x', style, context, style.cx) ?? 0;
  const cy = readCoordinate(element, 'cy', 'y', style, context, style.cy) ?? 0;
  return { kind: 'ellipse', cx, cy, rx, ry };
});
