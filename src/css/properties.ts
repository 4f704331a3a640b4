// The property table. A row here is all that it takes for a property to cascade and to appear in `Style`.
import { EVERYWHERE } from '../geometry/rect.js';
import { BLEND_MODES } from '../scene/blend.js';
import { BLACK, TRANSPARENT, WHITE } from '../scene/paint.js';
import { animated, cssOnly, inherited, override, uninherited } from './property.js';
import { TEXT_PROPERTIES } from './text-properties.js';
import { DEFAULT_FONT_SIZE } from './values/basis.js';
import { parseClipPath, parseClipRect } from './values/clip.js';
import { parseColor, parseColorValue } from './values/color.js';
import { parseRotate, parseScale, parseTransform, parseTranslate } from './values/css-transform.js';
import { parseEnableBackground, parseFilter } from './values/filter.js';
import { MEDIUM, parseFontSize, parseKeywordSizes } from './values/font-size.js';
import * as keywords from './values/keywords.js';
import { parseBoxSize, parseCssLength, parseLength, parseSize, parseSizeOrAuto } from './values/length.js';
import {
  ALONG_PATH,
  parseOffsetAnchor,
  parseOffsetPath,
  parseOffsetPosition,
  parseOffsetRotate,
} from './values/offset.js';
import {
  NORMAL_PAINT_ORDER,
  parseDashArray,
  parseMaskImage,
  parseMiterLimit,
  parsePaint,
  parsePaintOrder,
  parseReference,
} from './values/paint.js';
import { parsePathProperty } from './values/path-data.js';
import { parseReferenceBox, parseTransformOrigin } from './values/position.js';
import { parseFraction } from './values/quantity.js';
import { keyword } from './values/syntax.js';

export const PROPERTIES = {
  // Other values are relative to these, and to the font.
  colorScheme: cssOnly(inherited('color-scheme', keywords.parseColorScheme, 'either')),
  fontSize: animated('size', inherited('font-size', parseFontSize, DEFAULT_FONT_SIZE)),
  // No declaration can name it: it is worked out from the text of `font-size`.
  keywordSizes: cssOnly(inherited('font-size as keyword', parseKeywordSizes, MEDIUM)),
  color: animated('color', inherited('color', parseColor, BLACK)),

  display: animated('presence', uninherited('display', keywords.parseDisplay, 'inline')),
  visibility: animated('presence', inherited('visibility', keyword('visible', 'hidden', 'collapse'), 'visible')),
  overflow: uninherited('overflow', keywords.parseOverflow, 'visible'),
  backgroundColor: animated('color', cssOnly(uninherited('background-color', parseColorValue, TRANSPARENT))),

  fill: animated('color', inherited('fill', parsePaint, BLACK)),
  fillOpacity: animated('number', inherited('fill-opacity', parseFraction, 1)),
  fillRule: inherited('fill-rule', keywords.parseFillRule, 'nonzero'),
  stroke: animated('color', inherited('stroke', parsePaint, 'none')),
  strokeOpacity: animated('number', inherited('stroke-opacity', parseFraction, 1)),
  strokeWidth: animated('size', inherited('stroke-width', parseSize, 1)),
  strokeLinecap: inherited('stroke-linecap', keyword('butt', 'round', 'square'), 'butt'),
  strokeLinejoin: inherited('stroke-linejoin', keywords.parseLineJoin, 'miter'),
  strokeMiterlimit: animated('number', inherited('stroke-miterlimit', parseMiterLimit, 4)),
  strokeDasharray: animated('dashes', inherited('stroke-dasharray', parseDashArray, [])),
  strokeDashoffset: animated('length', inherited('stroke-dashoffset', parseLength, 0)),
  vectorEffect: uninherited('vector-effect', keyword('none', 'non-scaling-stroke'), 'none'),
  paintOrder: inherited('paint-order', parsePaintOrder, NORMAL_PAINT_ORDER),
  markerStart: inherited('marker-start', parseReference, ''),
  markerMid: inherited('marker-mid', parseReference, ''),
  markerEnd: inherited('marker-end', parseReference, ''),
  shapeRendering: inherited('shape-rendering', keywords.parseShapeRendering, 'smooth'),
  imageRendering: inherited('image-rendering', keywords.parseImageRendering, 'smooth'),
  imageOrientation: cssOnly(inherited('image-orientation', keyword('from-image', 'none'), 'from-image')),
  colorInterpolation: inherited('color-interpolation', keyword('auto', 'srgb', 'linearrgb'), 'srgb'),
  stopColor: animated('color', uninherited('stop-color', parseColorValue, BLACK)),
  stopOpacity: animated('number', uninherited('stop-opacity', parseFraction, 1)),

  opacity: animated('number', uninherited('opacity', parseFraction, 1)),
  mixBlendMode: cssOnly(uninherited('mix-blend-mode', keyword(...BLEND_MODES), 'normal')),
  isolation: cssOnly(uninherited('isolation', keyword('auto', 'isolate'), 'auto')),
  clip: animated('alike', uninherited('clip', parseClipRect, EVERYWHERE)),
  clipPath: animated('alike', uninherited('clip-path', parseClipPath, 'none')),
  clipRule: inherited('clip-rule', keywords.parseFillRule, 'nonzero'),
  maskImage: cssOnly(uninherited('mask-image', parseMaskImage, '')),
  maskMode: cssOnly(uninherited('mask-mode', keyword('match-source', 'luminance', 'alpha'), 'match-source')),
  maskType: uninherited('mask-type', keyword('luminance', 'alpha'), 'luminance'),

  filter: animated('filters', uninherited('filter', parseFilter, [])),
  colorInterpolationFilters: inherited(
    'color-interpolation-filters',
    keyword('auto', 'srgb', 'linearrgb'),
    'linearrgb',
  ),
  floodColor: animated('color', uninherited('flood-color', parseColorValue, BLACK)),
  floodOpacity: animated('number', uninherited('flood-opacity', parseFraction, 1)),
  lightingColor: animated('color', uninherited('lighting-color', parseColorValue, WHITE)),
  enableBackground: uninherited('enable-background', parseEnableBackground, false),

  transform: animated('transform', override('transform', parseTransform)),
  translate: animated('translate', override('translate', parseTranslate)),
  rotate: animated('rotate', override('rotate', parseRotate)),
  scale: animated('scale', override('scale', parseScale)),
  transformOrigin: animated(
    'position',
    uninherited<ReturnType<typeof parseTransformOrigin>>('transform-origin', parseTransformOrigin, undefined),
  ),
  transformBox: cssOnly(uninherited('transform-box', parseReferenceBox, 'view')),
  offsetPath: animated('alike', cssOnly(uninherited('offset-path', parseOffsetPath, 'none'))),
  offsetDistance: animated('length', cssOnly(uninherited('offset-distance', parseCssLength, 0))),
  offsetRotate: animated('direction', cssOnly(uninherited('offset-rotate', parseOffsetRotate, ALONG_PATH))),
  offsetAnchor: animated('position', cssOnly(uninherited('offset-anchor', parseOffsetAnchor, 'auto'))),
  offsetPosition: animated('position', cssOnly(uninherited('offset-position', parseOffsetPosition, 'normal'))),
  willChange: cssOnly(uninherited('will-change', keywords.parseWillChange, [])),

  x: animated('length', override('x', parseLength)),
  y: animated('length', override('y', parseLength)),
  cx: animated('length', override('cx', parseLength)),
  cy: animated('length', override('cy', parseLength)),
  r: animated('size', override('r', parseSize)),
  rx: animated('size', override('rx', parseSizeOrAuto)),
  ry: animated('size', override('ry', parseSizeOrAuto)),
  width: animated('size', override('width', parseBoxSize)),
  height: animated('size', override('height', parseBoxSize)),
  d: animated('path', override('d', parsePathProperty)),

  ...TEXT_PROPERTIES,
};
