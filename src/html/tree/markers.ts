// The bullets and numbers of list items.
import type { Primitive } from '../../geometry/primitive.js';
import type { Rect } from '../../geometry/rect.js';
import { createShape, OPAQUE_FILL } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Typesetter } from '../../text/typesetter.js';
import { anonymous, boxOf } from './anonymous.js';
import type { Box, Styled } from './boxes.js';

/** As the columns of a spreadsheet are named. */
function alphabetic(letters: string): (number: number) => string {
  const spell = (number: number): string =>
    number < 1 ? '' : spell(Math.floor((number - 1) / letters.length)) + letters[(number - 1) % letters.length];
  return spell;
}

const NUMERALS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(number: number): string {
  const numeral = number < 4000 && NUMERALS.find(([, value]) => value <= number);
  return numeral ? numeral[0] + roman(number - numeral[1]) : '';
}

const latin = alphabetic('abcdefghijklmnopqrstuvwxyz');

/** Each gives no text for a number that it cannot write. */
const COUNTER_STYLES: ReadonlyMap<string, (number: number) => string> = new Map([
  ['decimal', String],
  ['decimal-leading-zero', (number) => String(number).padStart(2, '0')],
  ['lower-alpha', latin],
  ['lower-latin', latin],
  ['upper-alpha', (number) => latin(number).toUpperCase()],
  ['upper-latin', (number) => latin(number).toUpperCase()],
  ['lower-greek', alphabetic('αβγδεζηθικλμνξοπρστυφχψω')],
  ['lower-roman', roman],
  ['upper-roman', (number) => roman(number).toUpperCase()],
]);

/** As text. A marker draws them as shapes. */
const BULLETS: ReadonlyMap<string, string> = new Map(Object.entries({ disc: '•', circle: '◦', square: '■' }));

export function isKnownCounterStyle(name: string): boolean {
  return name === 'none' || BULLETS.has(name) || COUNTER_STYLES.has(name);
}

/** A way of counting that is unknown gives decimal numbers, as in browsers. */
export function counterText(number: number, style: string): string {
  return style === 'none' ? '' : (BULLETS.get(style) ?? (COUNTER_STYLES.get(style)?.(number) || `${number}`));
}

/** Text, or a bullet to stand in a line. */
export function markerOf(item: Styled, number: number, typesetter: Typesetter): string | Box {
  const type = item.box.listStyleType;
  if (typeof type !== 'string') return type.text;
  if (BULLETS.has(type)) return bullet(type, item, typesetter);
  return type === 'none' ? '' : `${counterText(number, type)}. `;
}

/** Browsers draw bullets as shapes, in whole pixels. The sizes follow the font's ascent as they do in Chromium. */
function bullet(type: string, item: Styled, typesetter: Typesetter): Box {
  const { style } = item;
  const ascent = Math.round(typesetter.pickerFor(item.textStyle).primary.metrics.ascent * style.fontSize);
  const reach = Math.floor((ascent * 2) / 3);
  const size = Math.floor((reach + 1) / 2);
  const raise = ascent - Math.floor((3 * (ascent - reach)) / 2) - size;
  const gap = item.box.listStylePosition === 'inside' ? style.fontSize + 1 : reach + 7 - size;
  const paint = { kind: 'solid', color: style.color } as const;
  const draw = ({ left, top }: Rect): SceneNode => {
    const radius = type === 'square' ? 0 : size / 2;
    const shape: Primitive = { kind: 'rect', x: left, y: top, width: size, height: size, rx: radius, ry: radius };
    const stroke = { paint, opacity: 1, pen: { width: 1, cap: 'butt', join: 'miter', miterLimit: 4 } } as const;
    return createShape(shape, type === 'circle' ? { stroke } : { fill: { ...OPAQUE_FILL, paint } });
  };
  const styled = anonymous(item);
  const margin = style.direction === 'rtl' ? ([0, 0, raise, gap] as const) : ([0, gap, raise, 0] as const);
  return {
    ...boxOf({ ...styled, box: { ...styled.box, margin } }, 'replaced'),
    replaced: { width: size, height: size, ratio: 1, draw },
  };
}
