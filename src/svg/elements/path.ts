import { COST } from '../../base/costs.js';
import { parsePathData } from '../../css/values/path-data.js';
import type { Primitive } from '../../geometry/primitive.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import type { DocumentState } from '../document/state.js';
import { type ShapeReader, shapeReader } from './shape.js';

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
