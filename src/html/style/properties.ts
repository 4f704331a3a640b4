// The properties of CSS boxes. SVG elements have no use for them, so they are not in the table that every style pays
// for, and extend it only in a document that has boxes. A row is one property, or several that are read together, such as the four sides of a margin.
import {
  type AnimationType,
  animated,
  inherited,
  type Property,
  partlyDrawn,
  uninherited,
} from '../../css/property.js';
import { type ColorValue, parseColorValue } from '../../css/values/color.js';
import type { Length } from '../../css/values/length.js';
import { CENTER } from '../../css/values/position.js';
import { parseBoxShadows } from '../../css/values/shadow.js';
import { keyword, keywordMap } from '../../css/values/syntax.js';
import { parseTextAlign } from '../../css/values/text.js';
import { counterChanges, parseContent, parseQuotes } from './content.js';
import { type BoxEdge, boxEdge, layerProperties, position } from './layers.js';
import * as values from './values.js';
import { type Alignment, type BorderStyle, either, type Parse, type Size } from './values.js';

/** Top, right, bottom, left. Corners start at the top left. */
export type Sides<T> = readonly [T, T, T, T];
export const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];
export const SIDE_NAMES: Sides<string> = ['top', 'right', 'bottom', 'left'];
export const CORNER_NAMES: Sides<string> = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];

export function mapSides<T, U>([top, right, bottom, left]: Sides<T>, map: (value: T, side: number) => U): Sides<U> {
  return [map(top, TOP), map(right, RIGHT), map(bottom, BOTTOM), map(left, LEFT)];
}

/** The star in the name stands for the side. */
function sided<T>(
  animates: AnimationType | undefined,
  name: string,
  parse: Parse<T>,
  initial: T,
  sides = SIDE_NAMES,
): Sides<Property<T>> {
  return mapSides(sides, (side) => ({ ...uninherited(name.replace('*', side), parse, initial), animates }));
}

const STRETCH: Alignment = { to: 'stretch', isSafe: false };
const gap = either(values.size, keywordMap({ normal: 0 }));

/** The `align` attribute and `<center>` move blocks too, and not only lines. */
const blockAlign = keywordMap({ '-webkit-center': 'center', '-webkit-right': 'right', '-webkit-left': 'left' });

export const BOX_PROPERTIES = {
  writingMode: partlyDrawn(inherited('writing-mode', values.writingMode, 'horizontal-tb')),
  overflowX: uninherited('overflow-x', values.overflow, 'visible'),
  overflowY: uninherited('overflow-y', values.overflow, 'visible'),

  position: uninherited('position', keyword('static', 'relative', 'sticky', 'absolute', 'fixed'), 'static'),
  offsets: sided<Length | 'auto'>('length', '*', values.lengthOrAuto, 'auto'),
  zIndex: animated('integer', uninherited('z-index', either(values.integer, keyword('auto')), 'auto')),

  /** Read only to warn: container units always measure the picture. */
  isContainer: uninherited('container-type', (text) => /size/i.test(text), false),
  boxSizing: uninherited('box-sizing', keyword('content-box', 'border-box'), 'content-box'),
  width: animated('size', uninherited<Size>('width', values.boxSize, 'auto')),
  height: animated('size', uninherited<Size>('height', values.boxSize, 'auto')),
  minWidth: animated('size', uninherited<Size>('min-width', values.boxSize, 'auto')),
  maxWidth: animated('size', uninherited<Size>('max-width', values.boxSize, 'auto')),
  minHeight: animated('size', uninherited<Size>('min-height', values.boxSize, 'auto')),
  maxHeight: animated('size', uninherited<Size>('max-height', values.boxSize, 'auto')),
  aspectRatio: animated('alike', uninherited('aspect-ratio', values.aspectRatio, { ratio: undefined, isAuto: true })),
  objectFit: uninherited('object-fit', keyword('fill', 'contain', 'cover', 'none', 'scale-down'), 'fill'),
  objectPosition: animated('position', uninherited('object-position', position, CENTER)),
  margin: sided<Length | 'auto'>('length', 'margin-*', values.lengthOrAuto, 0),
  padding: sided<Length>('size', 'padding-*', values.size, 0),

  borderWidth: sided('size', 'border-*-width', values.borderWidth, 3),
  borderStyle: sided<BorderStyle>(undefined, 'border-*-style', values.borderStyle, 'none'),
  borderColor: sided<ColorValue>('color', 'border-*-color', parseColorValue, 'currentcolor'),
  radii: sided('radii', 'border-*-radius', values.pairOf(values.size), [0, 0], CORNER_NAMES),
  outline: {
    width: animated('size', uninherited('outline-width', values.borderWidth, 3)),
    style: uninherited('outline-style', either(values.borderStyle, keywordMap({ auto: 'solid' })), 'none'),
    color: animated('color', uninherited('outline-color', parseColorValue, 'currentcolor')),
    offset: animated('length', uninherited('outline-offset', values.signedPixels, 0)),
  },
  shadows: animated('shadows', uninherited('box-shadow', parseBoxShadows, [])),
  background: layerProperties('background', 'padding-box'),
  mask: layerProperties('mask', 'border-box'),
  /** What the shape in `clip-path` is measured in. */
  clipEdge: uninherited<BoxEdge>(
    'clip-path',
    (text) => boxEdge(/\w+-box/i.exec(text)?.[0] ?? 'border-box'),
    'border-box',
  ),

  flexDirection: uninherited('flex-direction', keyword('row', 'row-reverse', 'column', 'column-reverse'), 'row'),
  flexWrap: uninherited('flex-wrap', keyword('nowrap', 'wrap', 'wrap-reverse'), 'nowrap'),
  flexGrow: animated('number', uninherited('flex-grow', values.factor, 0)),
  flexShrink: animated('number', uninherited('flex-shrink', values.factor, 1)),
  flexBasis: animated(
    'size',
    uninherited<Size | 'content'>('flex-basis', either(values.boxSize, keyword('content')), 'auto'),
  ),
  order: animated('integer', uninherited('order', values.integer, 0)),
  rowGap: animated('size', uninherited<Length>('row-gap', gap, 0)),
  columnGap: animated('size', uninherited<Length>('column-gap', gap, 0)),
  justifyContent: partlyDrawn(uninherited('justify-content', values.alignment, STRETCH)),
  justifyItems: partlyDrawn(uninherited('justify-items', values.alignment, STRETCH)),
  justifySelf: partlyDrawn(uninherited('justify-self', values.alignment, { to: 'auto', isSafe: false })),
  alignContent: partlyDrawn(uninherited('align-content', values.alignment, STRETCH)),
  alignItems: partlyDrawn(uninherited('align-items', values.alignment, STRETCH)),
  alignSelf: partlyDrawn(uninherited('align-self', values.alignment, { to: 'auto', isSafe: false })),

  borderCollapse: inherited('border-collapse', keyword('separate', 'collapse'), 'separate'),
  borderSpacing: animated('alike', inherited('border-spacing', values.pairOf(values.pixels), [0, 0])),
  tableLayout: uninherited('table-layout', keyword('auto', 'fixed'), 'auto'),
  listStyleType: partlyDrawn(inherited('list-style-type', values.listStyleType, 'disc')),
  listStylePosition: inherited('list-style-position', keyword('outside', 'inside'), 'outside'),
  listStyleImage: partlyDrawn(inherited('list-style-image', keyword('none'), 'none')),

  content: partlyDrawn(uninherited('content', parseContent, 'none')),
  quotes: inherited('quotes', parseQuotes, 'auto'),
  counterReset: partlyDrawn(uninherited('counter-reset', counterChanges(0), [])),
  counterIncrement: uninherited('counter-increment', counterChanges(1), []),
  counterSet: uninherited('counter-set', counterChanges(0), []),

  wrapStyle: partlyDrawn(inherited('text-wrap-style', keyword('auto', 'stable', 'pretty'), 'auto')),
  hyphens: partlyDrawn(inherited('hyphens', keyword('manual', 'none'), 'manual')),
  tabSize: animated('alike', inherited('tab-size', values.tabSize, { spaces: 8 })),
  textIndent: partlyDrawn(animated('length', inherited<Length>('text-indent', values.length, 0))),
  blockAlign: inherited('text-align', (text) => blockAlign(text) ?? (parseTextAlign(text) && 'none'), 'none'),
  verticalAlign: animated('length', uninherited('vertical-align', values.verticalAlign, 'baseline')),
  textOverflow: partlyDrawn(uninherited('text-overflow', keyword('clip', 'ellipsis'), 'clip')),
  lineClamp: uninherited('-webkit-line-clamp', either(values.count, keywordMap({ none: Infinity })), Infinity),
  stacksLines: uninherited('-webkit-box-orient', (text) => /vertical|block-axis/i.test(text), false),
  textFillColor: animated('color', inherited('-webkit-text-fill-color', parseColorValue, 'currentcolor')),
  textStrokeColor: animated('color', inherited('-webkit-text-stroke-color', parseColorValue, 'currentcolor')),
  textStrokeWidth: animated('size', inherited('-webkit-text-stroke-width', values.lineWidth, 0)),
};
