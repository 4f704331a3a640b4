// The rows of the property table that concern text.
import { animated, cssOnly, inherited, uninherited } from './property.js';
import { parseColorValue } from './values/color.js';
import * as font from './values/font.js';
import { parseTextShadows } from './values/shadow.js';
import { keyword } from './values/syntax.js';
import * as text from './values/text.js';

const parseBidi = keyword('normal', 'embed', 'bidi-override', 'isolate', 'isolate-override', 'plaintext');
const parseAutoOrNone = keyword('auto', 'none');
const parseCase = keyword('none', 'uppercase', 'lowercase', 'capitalize');

export const TEXT_PROPERTIES = {
  fontFamily: inherited('font-family', font.parseFamilies, []),
  fontWeight: animated('number', inherited<number>('font-weight', font.parseWeight, 400)),
  fontStyle: inherited('font-style', font.parseFontStyle, 'normal'),
  fontStretch: animated('alike', inherited('font-stretch', font.parseStretch, 100)),
  fontSizeAdjust: inherited('font-size-adjust', font.parseSizeAdjust, 'none'),
  fontOpticalSizing: cssOnly(inherited('font-optical-sizing', parseAutoOrNone, 'auto')),
  fontSynthesisWeight: cssOnly(inherited('font-synthesis-weight', parseAutoOrNone, 'auto')),
  fontSynthesisStyle: cssOnly(inherited('font-synthesis-style', parseAutoOrNone, 'auto')),
  fontSynthesisSmallCaps: cssOnly(inherited('font-synthesis-small-caps', parseAutoOrNone, 'auto')),
  fontKerning: cssOnly(inherited('font-kerning', keyword('auto', 'normal', 'none'), 'auto')),
  fontVariantCaps: cssOnly(inherited('font-variant-caps', font.variantParser('caps'), [])),
  fontVariantLigatures: cssOnly(inherited('font-variant-ligatures', font.variantParser('ligatures'), [])),
  fontVariantNumeric: cssOnly(inherited('font-variant-numeric', font.variantParser('numeric'), [])),
  fontVariantPosition: cssOnly(inherited('font-variant-position', font.variantParser('position'), [])),
  fontVariantEastAsian: cssOnly(inherited('font-variant-east-asian', font.variantParser('east-asian'), [])),
  fontFeatureSettings: cssOnly(inherited('font-feature-settings', font.parseTagSettings, [])),
  fontVariationSettings: animated('alike', cssOnly(inherited('font-variation-settings', font.parseTagSettings, []))),

  letterSpacing: animated('length', inherited('letter-spacing', text.parseSpacing, 0)),
  wordSpacing: animated('length', inherited('word-spacing', text.parseSpacing, 0)),
  whiteSpaceCollapse: cssOnly(inherited('white-space-collapse', text.parseCollapse, text.NORMAL_COLLAPSE)),
  textWrapMode: cssOnly(inherited('text-wrap-mode', text.parseWrapMode, 'wrap')),
  textTransform: cssOnly(inherited('text-transform', parseCase, 'none')),
  textDecorationLine: cssOnly(
    inherited<text.Decoration>('text-decoration-line', text.parseDecoration, { own: [], all: [], owner: undefined }),
  ),
  textDecorationColor: animated(
    'color',
    cssOnly(uninherited('text-decoration-color', parseColorValue, 'currentcolor')),
  ),
  textDecorationStyle: cssOnly(uninherited('text-decoration-style', text.parseDecorationStyle, 'solid')),
  textDecorationThickness: cssOnly(uninherited('text-decoration-thickness', text.parseDecorationThickness, 'auto')),
  textDecorationSkipInk: cssOnly(inherited('text-decoration-skip-ink', keyword('auto', 'none', 'all'), 'auto')),
  textUnderlineOffset: cssOnly(inherited('text-underline-offset', text.parseUnderlineOffset, 'auto')),
  textShadow: animated('shadows', cssOnly(inherited('text-shadow', parseTextShadows, []))),
  direction: inherited('direction', keyword('ltr', 'rtl'), 'ltr'),
  unicodeBidi: uninherited('unicode-bidi', parseBidi, 'normal'),
  writingMode: inherited('writing-mode', text.parseWritingMode, 'horizontal'),
  textOrientation: cssOnly(inherited('text-orientation', keyword('mixed', 'upright', 'sideways'), 'mixed')),
  textRendering: inherited(
    'text-rendering',
    keyword('auto', 'optimizespeed', 'optimizelegibility', 'geometricprecision'),
    'auto',
  ),

  // For SVG text alone.
  textAnchor: inherited('text-anchor', keyword('start', 'middle', 'end'), 'start'),
  dominantBaseline: inherited('dominant-baseline', text.parseDominantBaseline, 'auto'),
  alignmentBaseline: uninherited('alignment-baseline', text.parseAlignmentBaseline, 'auto'),
  baselineShift: animated('length', uninherited('baseline-shift', text.parseBaselineShift, 0)),

  // For HTML alone. More are in html/style/properties.ts.
  lineHeight: animated('alike', cssOnly(inherited('line-height', text.parseLineHeight, 'normal'))),
  textAlign: cssOnly(inherited('text-align', text.parseTextAlign, 'start')),
  overflowWrap: cssOnly(inherited('overflow-wrap', keyword('normal', 'break-word', 'anywhere'), 'normal')),
  wordBreak: cssOnly(inherited('word-break', keyword('normal', 'break-all', 'keep-all', 'break-word'), 'normal')),
};
