// From a computed style to what shaping needs of it. SVG text and HTML labels share this.
import type { TagSettings } from '../../base/typography.js';
import type { Style } from '../../css/style.js';
import { resolve } from '../../css/values/quantity.js';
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
  return {
    font: {
      families: style.fontFamily,
      weight: style.fontWeight,
      stretch: style.fontStretch,
      style: style.fontStyle,
      variations: style.fontVariationSettings,
      synthesis: style.fontSynthesis,
    },
    size: style.fontSize,
    letterSpacing: resolve(style.letterSpacing, style.fontSize),
    wordSpacing: resolve(style.wordSpacing, style.fontSize),
    features: [
      ...(style.fontKerning === 'none' ? NO_KERNING : []),
      ...style.fontVariantCaps,
      ...style.fontVariantLigatures,
      ...style.fontVariantNumeric,
      ...style.fontFeatureSettings,
    ],
    smallCaps: style.fontVariantCaps.some(([tag]) => tag === 'smcp'),
    language,
    orientation: style.textOrientation,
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
export function transformCase(text: string, { textTransform }: Style, before: string): string {
  if (textTransform === 'none') return text;
  if (textTransform === 'uppercase') return text.toUpperCase();
  if (textTransform === 'lowercase') return text.toLowerCase();
  const capitalized = (before + text).replace(/(?<![\p{L}\p{M}\p{N}'’])\p{Ll}/gu, (letter, at: number) =>
    at < before.length ? letter : letter.toUpperCase(),
  );
  return capitalized.slice(before.length);
}
