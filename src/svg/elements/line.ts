import { readCoordinate } from '../document/attributes.js';
import { type ShapeReader, shapeReader } from './shape.js';

export const line: ShapeReader = shapeReader((element, style, context) => ({
  kind: 'line',
  x1: readCoordinate(element, 'x1', 'x', style, context) ?? 0,
  y1: readCoordinate(element, 'y1', 'y', style, context) ?? 0,
  x2: readCoordinate(element, 'x2', 'x', style, context) ?? 0,
  y2: readCoordinate(element, 'y2', 'y', style, context) ?? 0,
}));
