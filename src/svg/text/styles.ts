// From a computed style to what shaping needs of it. SVG text and HTML labels share this.
import { OBLIQUE_DEGREES, type TagSettings } from '../../base/typography.js';
import type { Style } from '../../css/style.js';
import { resolve } from '../../css/values/quantity.js';
import { capitalize, lowerCase, upperCase } from '../../text/shaping/casing.js';
import type { Embedding, TextStyle } from '../../text/shaping/paragraph.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import type { DocumentState } from '../document/state.js';

const NO_KERNING: TagSettings = [['kern', 0]];

const lastTextStyles = (): Map<Style, TextStyle> => new Map();

/** Elements that share a style share their text style, by which the typesetter knows them. */
export function textStyleOf(style: Style, language: string, state: DocumentState): TextStyle {
  const known = state.kept(lastTextStyles);
  const last = known.get(style);
  if (last?.language === language) return last;
  const textStyle = createTextStyle(style, language);
  known.set(style, textStyle);
  return textStyle;
}

export function createTextStyle(style: Style, language: string): TextStyle {
  const { fontStyle, fontSizeAdjust, fontVariantCaps } = style;
  const hasCaps = (feature: string): boolean => fontVariantCaps.some(([tag]) => tag === feature);
  const mayFakeSmallCaps = style.fontSynthesisSmallCaps === 'auto' && hasCaps('smcp');
  return {
    font: {
      families: style.fontFamily,
      weight: style.fontWeight,
      stretch: style.fontStretch,
      style: typeof fontStyle === 'number' ? 'oblique' : fontStyle,
      slant: typeof fontStyle === 'number' ? fontStyle : OBLIQUE_DEGREES,
      sizeAdjust: fontSizeAdjust === 'none' ? undefined : fontSizeAdjust,
      hasOpticalSizing: style.fontOpticalSizing === 'auto',
      variations: style.fontVariationSettings,
      synthesis: { weight: style.fontSynthesisWeight === 'auto', style: style.fontSynthesisStyle === 'auto' },
    },
    size: style.fontSize,
    letterSpacing: resolve(style.letterSpacing, style.fontSize),
    wordSpacing: resolve(style.wordSpacing, style.fontSize),
    features: [
      ...(style.fontKerning === 'none' ? NO_KERNING : []),
      ...fontVariantCaps,
      ...style.fontVariantLigatures,
      ...style.fontVariantNumeric,
      ...style.fontVariantPosition,
      ...style.fontVariantEastAsian,
      ...style.fontFeatureSettings,
    ],
    smallCaps: mayFakeSmallCaps ? (hasCaps('c2sc') ? 'all' : 'lower-case') : undefined,
    language,
    orientation: style.writingMode === 'vertical' ? style.textOrientation : 'sideways',
  };
}

export function embeddingOf({ unicodeBidi, direction }: Style, parent: Embedding | undefined): Embedding | undefined {
  return unicodeBidi === 'normal' ? parent : { parent, kind: unicodeBidi, direction };
}

/** What XML's own attributes pass down the tree. */
export interface XmlScope {
  readonly language: string;
  readonly keepsSpaces: boolean;
}

const OUTERMOST: XmlScope = { language: '', keepsSpaces: false };
const LANGUAGE_TAG = /^[a-z]{2,8}(?:-[a-z\d]{1,8}){0,3}/;

export function scopeWithin(element: XmlElement, outer: XmlScope): XmlScope {
  const language = attribute(element, 'xml:lang') ?? attribute(element, 'lang');
  const space = attribute(element, 'xml:space');
  if (language === undefined && space === undefined) return outer;
  return {
    language:
      language === undefined ? outer.language : (LANGUAGE_TAG.exec(language.slice(0, 40).toLowerCase())?.[0] ?? ''),
    keepsSpaces: space === undefined ? outer.keepsSpaces : space === 'preserve',
  };
}

function newScopes(): Map<XmlElement, XmlScope> {
  return new Map();
}

/** The scope in which an element stands. */
export function scopeAround({ parent }: XmlElement, state: DocumentState): XmlScope {
  const scopes = state.once(state.document.root, newScopes);
  const unknown: XmlElement[] = [];
  let scope: XmlScope | undefined;
  for (let next = parent; next && !scope; next = next.parent) {
    scope = scopes.get(next);
    if (!scope) unknown.push(next);
  }
  scope ??= OUTERMOST;
  for (const next of unknown.reverse()) {
    scope = scopeWithin(next, scope);
    scopes.set(next, scope);
  }
  return scope;
}

/** Applies `text-transform`. `before` is the character that precedes the text. */
export function transformCase(text: string, { textTransform }: Style, before: string, language = ''): string {
  if (textTransform === 'none') return text;
  if (textTransform === 'capitalize') return capitalize(text, before, language);
  return textTransform === 'uppercase' ? upperCase(text, language) : lowerCase(text, language);
}
