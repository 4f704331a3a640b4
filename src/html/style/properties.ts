// The properties of CSS boxes. SVG elements have no use for them, so they are not in the table that every style pays
// for. A row is one property, or several that are read together, such as the four sides of a margin.
import { inherited, type Property, uninherited } from '../../css/property.js';
import { type ColorValue, parseColorValue } from '../../css/values/color.js';
import type { Length } from '../../css/values/length.js';
import { CENTER } from '../../css/values/position.js';
import { parseBoxShadows } from '../../css/values/shadow.js';
import { keyword, keywordMap } from '../../css/values/syntax.js';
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
function sided<T>(name: string, parse: Parse<T>, initial: T, sides = SIDE_NAMES): Sides<Property<T>> {
  return mapSides(sides, (side) => uninherited(name.replace('*', side), parse, initial));
}

const STRETCH: Alignment = { to: 'stretch', isSafe: false };
const gap = either(values.size, keywordMap({ normal: 0 }));

/** The `align` attribute and `<center>` move blocks too, and not only lines. */
const blockAlign = keywordMap({ '-webkit-center': 'center', '-webkit-right': 'right', '-webkit-left': 'left' });

export const BOX_PROPERTIES = {
  display: uninherited('display', values.display, 'inline'),
  writingMode: inherited('writing-mode', values.writingMode, 'horizontal-tb'),
  overflowX: uninherited('overflow-x', values.overflow, 'visible'),
  overflowY: uninherited('overflow-y', values.overflow, 'visible'),

  position: uninherited('position', keyword('static', 'relative', 'sticky', 'absolute', 'fixed'), 'static'),
  offsets: sided<Length | 'auto'>('*', values.lengthOrAuto, 'auto'),
  zIndex: uninherited('z-index', either(values.integer, keyword('auto')), 'auto'),

  boxSizing: uninherited('box-sizing', keyword('content-box', 'border-box'), 'content-box'),
  width: uninherited<Size>('width', values.boxSize, 'auto'),
  height: uninherited<Size>('height', values.boxSize, 'auto'),
  minWidth: uninherited<Size>('min-width', values.boxSize, 'auto'),
  maxWidth: uninherited<Size>('max-width', values.boxSize, 'auto'),
  minHeight: uninherited<Size>('min-height', values.boxSize, 'auto'),
  maxHeight: uninherited<Size>('max-height', values.boxSize, 'auto'),
  aspectRatio: uninherited('aspect-ratio', values.aspectRatio, { ratio: undefined, isAuto: true }),
  objectFit: uninherited('object-fit', keyword('fill', 'contain', 'cover', 'none', 'scale-down'), 'fill'),
  objectPosition: uninherited('object-position', position, CENTER),
  margin: sided<Length | 'auto'>('margin-*', values.lengthOrAuto, 0),
  padding: sided<Length>('padding-*', values.size, 0),

  borderWidth: sided('border-*-width', values.borderWidth, 3),
  borderStyle: sided<BorderStyle>('border-*-style', values.borderStyle, 'none'),
  borderColor: sided<ColorValue>('border-*-color', parseColorValue, 'currentcolor'),
  radii: sided('border-*-radius', values.pairOf(values.size), [0, 0], CORNER_NAMES),
  outline: {
    width: uninherited('outline-width', values.borderWidth, 3),
    style: uninherited('outline-style', either(values.borderStyle, keywordMap({ auto: 'solid' })), 'none'),
    color: uninherited('outline-color', parseColorValue, 'currentcolor'),
    offset: uninherited('outline-offset', values.signedPixels, 0),
  },
  shadows: uninherited('box-shadow', parseBoxShadows, []),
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
  flexGrow: uninherited('flex-grow', values.factor, 0),
  flexShrink: uninherited('flex-shrink', values.factor, 1),
  flexBasis: uninherited<Size | 'content'>('flex-basis', either(values.boxSize, keyword('content')), 'auto'),
  order: uninherited('order', values.integer, 0),
  rowGap: uninherited<Length>('row-gap', gap, 0),
  columnGap: uninherited<Length>('column-gap', gap, 0),
  justifyContent: uninherited('justify-content', values.alignment, STRETCH),
  justifyItems: uninherited('justify-items', values.alignment, STRETCH),
  justifySelf: uninherited('justify-self', values.alignment, { to: 'auto', isSafe: false }),
  alignContent: uninherited('align-content', values.alignment, STRETCH),
  alignItems: uninherited('align-items', values.alignment, STRETCH),
  alignSelf: uninherited('align-self', values.alignment, { to: 'auto', isSafe: false }),

  borderCollapse: inherited('border-collapse', keyword('separate', 'collapse'), 'separate'),
  borderSpacing: inherited('border-spacing', values.pairOf(values.pixels), [0, 0]),
  tableLayout: uninherited('table-layout', keyword('auto', 'fixed'), 'auto'),
  listStyleType: inherited('list-style-type', values.listStyleType, 'disc'),
  listStylePosition: inherited('list-style-position', keyword('outside', 'inside'), 'outside'),
  listStyleImage: inherited('list-style-image', keyword('none'), 'none'),

  spaces: inherited(
    'white-space-collapse',
    keyword('collapse', 'preserve', 'preserve-breaks', 'break-spaces'),
    'collapse',
  ),
  wrapping: inherited('text-wrap-mode', keyword('wrap', 'nowrap'), 'wrap'),
  hyphens: inherited('hyphens', keyword('manual', 'none'), 'manual'),
  tabSize: inherited('tab-size', values.tabSize, { spaces: 8 }),
  textIndent: inherited<Length>('text-indent', values.length, 0),
  blockAlign: inherited('text-align', (text) => blockAlign(text) ?? 'none', 'none'),
  verticalAlign: uninherited('vertical-align', values.verticalAlign, 'baseline'),
  textOverflow: uninherited('text-overflow', keyword('clip', 'ellipsis'), 'clip'),
  lineClamp: uninherited('-webkit-line-clamp', either(values.count, keywordMap({ none: Infinity })), Infinity),
  stacksLines: uninherited('-webkit-box-orient', (text) => /vertical|block-axis/i.test(text), false),
  textFillColor: inherited('-webkit-text-fill-color', parseColorValue, 'currentcolor'),
  textStrokeColor: inherited('-webkit-text-stroke-color', parseColorValue, 'currentcolor'),
  textStrokeWidth: inherited('-webkit-text-stroke-width', values.lineWidth, 0),
};
