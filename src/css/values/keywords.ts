// Properties whose values are keywords, reduced to the distinctions that matter for a picture.
import type { FillRule } from '../../geometry/path.js';
import type { LineJoin } from '../../geometry/pen.js';
import type { Basis } from './basis.js';
import { keyword, keywordMap, splitOutside, splitWords } from './syntax.js';

type Keywords<T> = (text: string) => T | undefined;

export const parseFillRule: Keywords<FillRule> = keyword('nonzero', 'evenodd');

/** `arcs` falls back to a miter, as in browsers. */
export const parseLineJoin: Keywords<LineJoin> = keywordMap({
  miter: 'miter',
  'miter-clip': 'miter-clip',
  round: 'round',
  bevel: 'bevel',
  arcs: 'miter',
});

const overflowAlongAxis = keywordMap({
  visible: 'visible',
  auto: 'visible',
  hidden: 'hidden',
  scroll: 'hidden',
  overlay: 'visible',
  clip: 'hidden',
});

/** Of two values, a viewport goes by the first. */
export function parseOverflow(text: string): 'visible' | 'hidden' | undefined {
  return overflowAlongAxis(text) ?? overflowAlongAxis(splitWords(text)[0] ?? '');
}

export const parseShapeRendering: Keywords<'smooth' | 'crisp'> = keywordMap({
  auto: 'smooth',
  geometricprecision: 'smooth',
  optimizespeed: 'crisp',
  crispedges: 'crisp',
});

export const parseImageRendering: Keywords<'smooth' | 'pixelated'> = keywordMap({
  auto: 'smooth',
  smooth: 'smooth',
  'high-quality': 'smooth',
  optimizequality: 'smooth',
  optimizespeed: 'pixelated',
  pixelated: 'pixelated',
  'crisp-edges': 'pixelated',
  '-moz-crisp-edges': 'pixelated',
  '-webkit-optimize-contrast': 'pixelated',
});

const DISPLAYS = `none contents inline block inline-block flow-root list-item flex inline-flex grid inline-grid table
  inline-table table-row-group table-header-group table-footer-group table-row table-cell table-column-group
  table-column table-caption ruby ruby-text math -webkit-box -webkit-inline-box`;

const otherDisplayName = keywordMap({
  ...{ '-webkit-flex': 'flex', '-webkit-inline-flex': 'inline-flex', flow: 'block' },
  ...{ 'block flow': 'block', 'block flow-root': 'flow-root', 'block flex': 'flex', 'block grid': 'grid' },
  ...{ 'inline flow': 'inline', 'inline flow-root': 'inline-block', 'inline flex': 'inline-flex' },
  ...{ 'inline grid': 'inline-grid', 'block table': 'table', 'inline table': 'inline-table' },
  ...{
    'flow block': 'block',
    'flex inline': 'inline-flex',
    'block list-item': 'list-item',
    'inline list-item': 'inline',
  },
  ...{ 'block math': 'math', 'inline math': 'math', 'block ruby': 'ruby', 'inline ruby': 'ruby' },
});

const displayKeyword = keyword(...DISPLAYS.split(/\s+/));

/** As its one keyword. */
export function parseDisplay(text: string): string | undefined {
  return displayKeyword(text) ?? otherDisplayName(splitWords(text).join(' '));
}

/** Every element that has the style searches the list. */
const MOST_ANNOUNCED = 64;

/** The names of the properties, in lower case. */
export function parseWillChange(text: string): readonly string[] | undefined {
  const names = splitOutside(text.toLowerCase(), ',');
  if (names.length === 1 && names[0] === 'auto') return [];
  return names.length <= MOST_ANNOUNCED &&
    names.every((name) => /^(?!(?:auto|none|all|will-change)$)[a-z_-][\w-]*$/.test(name))
    ? names
    : undefined;
}

export function parseColorScheme(text: string): Basis['colorScheme'] {
  const words = splitWords(text.toLowerCase());
  const [light, dark] = [words.includes('light'), words.includes('dark')];
  return light === dark ? 'either' : light ? 'light' : 'dark';
}
