// The property table. A row here is all that it takes for a property to cascade and to appear in `Style`.
import { EVERYWHERE } from '../geometry/rect.js';
import { BLEND_MODES } from '../scene/blend.js';
import { BLACK, TRANSPARENT, WHITE } from '../scene/paint.js';
import { cssOnly, inherited, override, uninherited } from './property.js';
import { TEXT_PROPERTIES } from './text-properties.js';
import { DEFAULT_FONT_SIZE } from './values/basis.js';
import { parseClipPath, parseClipRect } from './values/clip.js';
import { parseColor, parseColorValue } from './values/color.js';
import { parseRotate, parseScale, parseTransform, parseTranslate } from './values/css-transform.js';
import { parseEnableBackground, parseFilter } from './values/filter.js';
import * as keywords from './values/keywords.js';
import { parseFontSize, parseLength, parseSize, parseSizeOrAuto } from './values/length.js';
import {
  NORMAL_PAINT_ORDER,
  parseDashArray,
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
  // Other values are relative to these three.
  colorScheme: cssOnly(inherited('color-scheme', keywords.parseColorScheme, 'either')),
  fontSize: inherited('font-size', parseFontSize, DEFAULT_FONT_SIZE),
  color: inherited('color', parseColor, BLACK),

  display: uninherited('display', keywords.parseDisplay, 'inline'),
  visibility: inherited('visibility', keyword('visible', 'hidden', 'collapse'), 'visible'),
  overflow: uninherited('overflow', keywords.parseOverflow, 'visible'),
  backgroundColor: cssOnly(uninherited('background-color', parseColorValue, TRANSPARENT)),
  // No image is drawn. The row is here so that one is reported, also where the shorthand gives it.
  backgroundImage: cssOnly(uninherited('background-image', keyword('none'), 'none')),

  fill: inherited('fill', parsePaint, BLACK),
  fillOpacity: inherited('fill-opacity', parseFraction, 1),
  fillRule: inherited('fill-rule', keywords.parseFillRule, 'nonzero'),
  stroke: inherited('stroke', parsePaint, 'none'),
  strokeOpacity: inherited('stroke-opacity', parseFraction, 1),
  strokeWidth: inherited('stroke-width', parseSize, 1),
  strokeLinecap: inherited('stroke-linecap', keyword('butt', 'round', 'square'), 'butt'),
  strokeLinejoin: inherited('stroke-linejoin', keywords.parseLineJoin, 'miter'),
  strokeMiterlimit: inherited('stroke-miterlimit', parseMiterLimit, 4),
  strokeDasharray: inherited('stroke-dasharray', parseDashArray, []),
  strokeDashoffset: inherited('stroke-dashoffset', parseLength, 0),
  vectorEffect: uninherited('vector-effect', keyword('none', 'non-scaling-stroke'), 'none'),
  paintOrder: inherited('paint-order', parsePaintOrder, NORMAL_PAINT_ORDER),
  markerStart: inherited('marker-start', parseReference, ''),
  markerMid: inherited('marker-mid', parseReference, ''),
  markerEnd: inherited('marker-end', parseReference, ''),
  shapeRendering: inherited('shape-rendering', keywords.parseShapeRendering, 'smooth'),
  imageRendering: inherited('image-rendering', keywords.parseImageRendering, 'smooth'),
  colorInterpolation: inherited('color-interpolation', keyword('auto', 'srgb', 'linearrgb'), 'srgb'),
  stopColor: uninherited('stop-color', parseColorValue, BLACK),
  stopOpacity: uninherited('stop-opacity', parseFraction, 1),

  opacity: uninherited('opacity', parseFraction, 1),
  mixBlendMode: cssOnly(uninherited('mix-blend-mode', keyword(...BLEND_MODES), 'normal')),
  isolation: cssOnly(uninherited('isolation', keyword('auto', 'isolate'), 'auto')),
  clip: uninherited('clip', parseClipRect, EVERYWHERE),
  clipPath: uninherited('clip-path', parseClipPath, 'none'),
  clipRule: inherited('clip-rule', keywords.parseFillRule, 'nonzero'),
  maskImage: cssOnly(uninherited('mask-image', parseReference, '')),
  maskMode: cssOnly(uninherited('mask-mode', keyword('match-source', 'luminance', 'alpha'), 'match-source')),
  maskType: uninherited('mask-type', keyword('luminance', 'alpha'), 'luminance'),

  filter: uninherited('filter', parseFilter, []),
  colorInterpolationFilters: inherited(
    'color-interpolation-filters',
    keyword('auto', 'srgb', 'linearrgb'),
    'linearrgb',
  ),
  floodColor: uninherited('flood-color', parseColorValue, BLACK),
  floodOpacity: uninherited('flood-opacity', parseFraction, 1),
  lightingColor: uninherited('lighting-color', parseColorValue, WHITE),
  enableBackground: uninherited('enable-background', parseEnableBackground, false),

  transform: override('transform', parseTransform),
  translate: override('translate', parseTranslate),
  rotate: override('rotate', parseRotate),
  scale: override('scale', parseScale),
  transformOrigin: uninherited<ReturnType<typeof parseTransformOrigin>>(
    'transform-origin',
    parseTransformOrigin,
    undefined,
  ),
  transformBox: cssOnly(uninherited('transform-box', parseReferenceBox, 'view')),

  x: override('x', parseLength),
  y: override('y', parseLength),
  cx: override('cx', parseLength),
  cy: override('cy', parseLength),
  r: override('r', parseSize),
  rx: override('rx', parseSizeOrAuto),
  ry: override('ry', parseSizeOrAuto),
  width: override('width', parseSizeOrAuto),
  height: override('height', parseSizeOrAuto),
  d: override('d', parsePathProperty),

  ...TEXT_PROPERTIES,
};
