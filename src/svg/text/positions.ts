// The attributes that place characters: `x`, `y`, `dx`, `dy`, `rotate` and `textLength`.
import { COST } from '../../base/costs.js';
import { parseLengths } from '../../css/values/length.js';
import { parseNumber } from '../../css/values/scanner.js';
import type { CharacterPosition, FixedLength } from '../../text/layout/block.js';
import { attribute } from '../../xml/tree.js';
import { type Axis, inUserUnits, readAttribute, readSize } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { TextContent } from './content.js';
import type { Span } from './span.js';

type Field = keyof CharacterPosition;
/** An attribute, the axis of its percentages, and where it goes in line space for horizontal and vertical text. */
const LISTS: readonly (readonly [name: string, axis: Axis, horizontal: Field, vertical: Field])[] = [
  ['x', 'x', 'x', 'y'],
  ['y', 'y', 'y', 'x'],
  ['dx', 'x', 'dx', 'dy'],
  ['dy', 'y', 'dy', 'dx'],
];

/** Spans come in document order, so an inner one's values replace an outer one's. */
export function readPositions({ text, spans }: TextContent, context: ElementContext): Map<number, CharacterPosition> {
  const positions = new Map<number, CharacterPosition>();
  const assign = ({ start, end }: Span, field: Field, count: number, valueAt: (index: number) => number): void => {
    context.state.budget.spend(Math.min(count, end - start) * COST.glyphPosition);
    for (let i = 0, at = start; i < count && at < end; i++, at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) {
      const position = positions.get(at) ?? {
        x: undefined,
        y: undefined,
        dx: undefined,
        dy: undefined,
        rotate: undefined,
      };
      position[field] = valueAt(i);
      positions.set(at, position);
    }
  };
  for (const span of spans) {
    if (span.element.name === 'textPath' || span.element.name === 'a') continue;
    for (const [name, axis, horizontal, vertical] of LISTS) {
      const values = readLengths(span, name, axis, context);
      // Across a vertical line, "down from the baseline" is to the left.
      const sign = span.isVertical && axis === 'x' ? -1 : 1;
      if (values) assign(span, span.isVertical ? vertical : horizontal, values.length, (i) => sign * values[i]);
    }
    // The last angle holds for the rest of the element.
    const angles = readList(span, 'rotate', parseAngles, context);
    if (angles) assign(span, 'rotate', Infinity, (i) => angles[Math.min(i, angles.length - 1)]);
  }
  return positions;
}

function readLengths(span: Span, name: string, axis: Axis, context: ElementContext): number[] | undefined {
  const text = attribute(span.element, name);
  if (text === undefined) return undefined;
  const number = parseNumber(text);
  if (number !== undefined) return [number];
  const lengths = readList(span, name, (list) => parseLengths(list, span.style), context);
  return lengths?.map((length) => inUserUnits(length, axis, context.viewport));
}

function readList<T>(
  { element }: Span,
  name: string,
  parse: (text: string) => T | undefined,
  { state }: ElementContext,
): T | undefined {
  state.budget.spend((attribute(element, name)?.length ?? 0) * COST.positionListCharacter);
  return readAttribute(element, name, parse, state);
}

function parseAngles(text: string): number[] | undefined {
  const angles = text
    .trim()
    .split(/[\s,]+/)
    .map(parseNumber);
  return angles.every((angle) => angle !== undefined) ? angles : undefined;
}

export function readFixedLengths({ spans }: TextContent, context: ElementContext): FixedLength[] {
  const lengths: FixedLength[] = [];
  for (const { element, style, start, end, isVertical } of spans) {
    const length = readSize(element, 'textLength', isVertical ? 'y' : 'x', style, context);
    if (length === undefined) continue;
    lengths.push({ start, end, length, stretchesGlyphs: attribute(element, 'lengthAdjust') === 'spacingAndGlyphs' });
  }
  return lengths.reverse();
}
