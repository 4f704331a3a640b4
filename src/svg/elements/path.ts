import type { Primitive } from '../../geometry/primitive.js';
import type { Reading } from '../reading.js';
import { parsePathData } from '../values/path-data.js';
import { WORK_PER_CHARACTER } from '../work.js';
import { attribute, type XmlElement } from '../xml/tree.js';
import { type ShapeReader, shapeReader } from './shape.js';

export const path: ShapeReader = shapeReader((element, { d }, { reading, instanced }) => {
  // Copies in different styles still share their outline.
  if (d === undefined && instanced) return reading.once(element, readSharedOutline);
  if (d !== undefined) reading.budget.spend(d.length * WORK_PER_CHARACTER);
  return readOutline(element, reading, d, false);
});

function readSharedOutline(element: XmlElement, reading: Reading): Primitive | undefined {
  return readOutline(element, reading, undefined, true);
}

function readOutline(
  element: XmlElement,
  reading: Reading,
  fromCss: string | undefined,
  isRepeated: boolean,
): Primitive | undefined {
  const data = fromCss ?? attribute(element, 'd') ?? '';
  const { path, complete } = parsePathData(data, reading.budget.limits);
  reading.budget.tally('points', path.coords.length / 2);
  if (!complete && data !== 'none')
    reading.warn('invalid-value', '<path> is drawn up to an error in its data', element);
  return path.verbs.length > 0 ? { kind: 'path', path, isRepeated } : undefined;
}
