// The properties of an HTML element's box, none of which is inherited.
import type { Declaration } from '../css/declarations.js';
import type { Style } from '../css/style.js';
import { type ColorValue, parseColorValue } from '../css/values/color.js';
import { type Length, parseLength, parseSize, parseSizeOrAuto } from '../css/values/length.js';
import { resolve } from '../css/values/quantity.js';
import { parseNumber } from '../css/values/scanner.js';
import { keywordMap, splitWords } from '../css/values/syntax.js';

/** Top, right, bottom, left. */
export type Sides<T> = [T, T, T, T];
export const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];
const SIDE_NAMES = ['top', 'right', 'bottom', 'left'];

export type Alignment = 'start' | 'center' | 'end' | 'stretch' | 'space-between' | 'space-around' | 'space-evenly';

export function initialBoxStyle() {
  const sides = <T>(value: T): Sides<T> => [value, value, value, value];
  return {
    margin: sides<Length | 'auto'>(0),
    padding: sides<Length>(0),
    borderWidth: sides(3),
    hasBorder: sides(false),
    borderColor: sides<ColorValue>('currentcolor'),
    borderRadius: 0 as Length,
    borderSpacing: 0,
    collapsesBorders: false,
    sizesBorderBox: false,
    minWidth: undefined as Length | undefined,
    maxWidth: undefined as Length | undefined,
    minHeight: undefined as Length | undefined,
    maxHeight: undefined as Length | undefined,
    verticalAlign: 'baseline' as string | number,
    listStyle: undefined as string | undefined,
    flexDirection: 'row',
    justifyContent: 'start' as Alignment,
    alignItems: 'stretch' as Alignment,
    alignSelf: undefined as Alignment | undefined,
    rowGap: 0,
    columnGap: 0,
    flexGrow: 0,
    flexShrink: 1,
    flexBasis: 'auto' as Length | 'auto',
    /** Declarations that ask for layout or decoration that is not done here, by property. */
    beyond: new Map<string, string>(),
  };
}

export type BoxStyle = ReturnType<typeof initialBoxStyle>;

/** Gets the words of a value, in lower case. A value that it cannot use changes nothing. */
type Setter = (box: BoxStyle, words: string[], style: Style) => void;
type Parse<T> = (word: string, style: Style) => T | undefined;

/** The last word counts, so the `unsafe` of `unsafe center` is passed over. */
function field<Key extends keyof BoxStyle>(key: Key, parse: Parse<BoxStyle[Key]>): Setter {
  return (box, words, style) => {
    box[key] = parse(words[words.length - 1], style) ?? box[key];
  };
}

/** A shorthand of one to four values, and its four longhands. The star in the name stands for the side. */
function sided<T>(name: string, sidesOf: (box: BoxStyle) => Sides<T>, parse: Parse<T>): [string, Setter][] {
  const setSide =
    (side: number): Setter =>
    (box, [word], style) => {
      sidesOf(box)[side] = parse(word, style) ?? sidesOf(box)[side];
    };
  const setAll: Setter = (box, [top, right = top, bottom = top, left = right], style) => {
    for (const [side, word] of [top, right, bottom, left].entries()) setSide(side)(box, [word], style);
  };
  return [
    [name.replace('-*', ''), setAll],
    ...SIDE_NAMES.map((side, i): [string, Setter] => [name.replace('*', side), setSide(i)]),
  ];
}

const pixels: Parse<number> = (word, style) => {
  const size = parseSize(word, style);
  return size === undefined ? undefined : resolve(size, 0);
};
const namedBorderWidth = keywordMap({ thin: 1, medium: 3, thick: 5 });
const parseBorderWidth: Parse<number> = (word, style) => {
  const width = pixels(word, style) ?? namedBorderWidth(word);
  return width && Math.max(Math.floor(width), 1);
};
/** Every style is drawn as a solid line. */
const parseHasBorder: Parse<boolean> = (word) =>
  /^(?:none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset)$/.test(word)
    ? !/none|hidden/.test(word)
    : undefined;

function border(sides: readonly number[]): Setter {
  return (box, words, style) => {
    const find = <T>(parse: Parse<T>): T | undefined =>
      words.map((word) => parse(word, style)).find((value) => value !== undefined);
    for (const side of sides) {
      box.borderWidth[side] = find(parseBorderWidth) ?? 3;
      box.hasBorder[side] = find(parseHasBorder) ?? false;
      box.borderColor[side] = find(parseColorValue) ?? 'currentcolor';
    }
  };
}

function limit(key: 'minWidth' | 'maxWidth' | 'minHeight' | 'maxHeight'): Setter {
  return (box, [word], style) => {
    box[key] = parseSize(word, style);
  };
}

const parseAlignment: Parse<Alignment> = keywordMap({
  ...{ start: 'start', 'flex-start': 'start', left: 'start', baseline: 'start', center: 'center' },
  ...{ end: 'end', 'flex-end': 'end', right: 'end', stretch: 'stretch', normal: 'stretch' },
  ...{ 'space-between': 'space-between', 'space-around': 'space-around', 'space-evenly': 'space-evenly' },
} as const);

const setFlex: Setter = (box, words, style) => {
  const [grow, shrink] = words.map(parseNumber).filter((number) => number !== undefined);
  const basis = words.find((word, i) => i === 2 || parseNumber(word) === undefined);
  box.flexGrow = grow ?? Number(words[0] !== 'none' && words[0] !== 'initial');
  box.flexShrink = shrink ?? Number(words[0] !== 'none');
  box.flexBasis = basis === undefined ? 0 : (parseSizeOrAuto(basis, style) ?? 'auto');
};

function onlyAllowing(name: string, allowed: RegExp): [string, Setter] {
  return [name, (box, [word]) => (allowed.test(word) ? box.beyond.delete(name) : box.beyond.set(name, word))];
}

const SETTERS: ReadonlyMap<string, Setter> = new Map<string, Setter>([
  ...sided(
    'margin-*',
    (box) => box.margin,
    (word, style) => (word === 'auto' ? word : parseLength(word, style)),
  ),
  ...sided('padding-*', (box) => box.padding, parseSize),
  ...sided('border-*-width', (box) => box.borderWidth, parseBorderWidth),
  ...sided('border-*-style', (box) => box.hasBorder, parseHasBorder),
  ...sided('border-*-color', (box) => box.borderColor, parseColorValue),
  ...SIDE_NAMES.map((side, i): [string, Setter] => [`border-${side}`, border([i])]),
  ['border', border([TOP, RIGHT, BOTTOM, LEFT])],
  ['border-radius', field('borderRadius', parseSize)],
  ['border-spacing', field('borderSpacing', pixels)],
  ['border-collapse', field('collapsesBorders', (word) => word === 'collapse')],
  ['box-sizing', field('sizesBorderBox', (word) => word === 'border-box')],
  ['min-width', limit('minWidth')],
  ['max-width', limit('maxWidth')],
  ['min-height', limit('minHeight')],
  ['max-height', limit('maxHeight')],
  ['vertical-align', field('verticalAlign', (word, style) => parseRaise(word, style) ?? word)],
  ['list-style', field('listStyle', (word) => word)],
  ['list-style-type', field('listStyle', (word) => word)],
  ['flex-direction', field('flexDirection', (word) => word)],
  ['flex-flow', (box, [direction], style) => field('flexDirection', (word) => word)(box, [direction], style)],
  ['justify-content', field('justifyContent', parseAlignment)],
  ['align-items', field('alignItems', parseAlignment)],
  ['align-self', field('alignSelf', parseAlignment)],
  ['row-gap', field('rowGap', pixels)],
  ['column-gap', field('columnGap', pixels)],
  [
    'gap',
    (box, [row, column = row], style) =>
      Object.assign(box, { rowGap: pixels(row, style) ?? 0, columnGap: pixels(column, style) ?? 0 }),
  ],
  ['flex', setFlex],
  ['flex-grow', field('flexGrow', parseNumber)],
  ['flex-shrink', field('flexShrink', parseNumber)],
  ['flex-basis', field('flexBasis', parseSizeOrAuto)],
  onlyAllowing('position', /^(?:static|relative)$/),
  onlyAllowing('float', /^none$/),
  onlyAllowing('flex-wrap', /^nowrap$/),
  onlyAllowing('box-shadow', /^none$/),
  ...SIDE_NAMES.map((side) => onlyAllowing(side, /^(?:auto|0[a-z]*)$/)),
]);

function parseRaise(word: string, style: Style): number | undefined {
  const length = parseLength(word, style);
  return length === undefined ? undefined : resolve(length, style.fontSize);
}

/** The declarations go from the weakest to the strongest. `substitute` replaces `var()`. */
export function computeBoxStyle(
  declarations: readonly Declaration[],
  style: Style,
  substitute: (text: string) => string | undefined,
): BoxStyle {
  const box = initialBoxStyle();
  for (const { name, value } of declarations) {
    const setter = SETTERS.get(name);
    const words = setter ? splitWords(substitute(value)?.toLowerCase() ?? '') : [];
    if (words.length > 0) setter?.(box, words, style);
  }
  return box;
}
