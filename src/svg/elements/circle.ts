import { readCoordinate, readSize } from '../document/attributes.js';
import { type ShapeReader, shapeReader } from './shape.js';

export const circle: ShapeReader = shapeReader((element, style, context) => {
  const radius = readSize(element, 'r', 'diagonal', style, context, style.r);
  if (!radius) return undefined;
  const cx = readCoordinate(element, 'cx', 'x', style, context, style.cx) ?? 0;
  const cy = readCoordinate(element, 'cy', 'y', style, context, style.cy) ?? 0;
  return { kind: 'ellipse', cx, cy, rx: radius, ry: radius };
});
