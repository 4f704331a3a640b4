// Media queries. The medium is a colour screen as large as the document, with nothing to point at it.
import type { Basis, Media } from '../values/basis.js';
import { parseLength } from '../values/length.js';
import { parseQuantity } from '../values/quantity.js';
import { type Component, type Components, solid, splitList, textOf, wordOf } from './components.js';
import { evaluate, FALSE, TRUE, UNKNOWN } from './conditions.js';

export function matchesMedia(queries: Components, basis: Basis): boolean {
  return solid(queries).length === 0 || splitList(queries).some((query) => truthOf(solid(query), basis) === TRUE);
}

/** A condition, or `[not | only] type [and condition]`. */
function truthOf(query: Components, basis: Basis): number | undefined {
  const test = (term: Component): number =>
    term.kind === 'block' ? hasFeature(textOf(term.children).toLowerCase(), basis) : UNKNOWN;
  const modifier = /^(?:not|only)$/.exec(wordOf(query[0]) ?? '')?.[0];
  const [type, and, ...condition] = modifier ? query.slice(1) : query;
  const name = wordOf(type);
  if (name === undefined) return evaluate(query, test);
  if (/^(?:not|only|and|or|layer)$/.test(name) || wordOf(condition[1]) === 'or') return undefined;
  const rest = !and ? TRUE : wordOf(and) === 'and' ? evaluate(condition, test) : undefined;
  if (rest === undefined) return undefined;
  const truth = name === 'all' || name === 'screen' ? rest : FALSE;
  return modifier === 'not' ? TRUE - truth : truth;
}

/** The keywords of each feature. The first is the one that holds. */
const KEYWORD_FEATURES = new Map(
  Object.entries({
    'any-hover': 'none hover',
    'any-pointer': 'none coarse fine',
    'color-gamut': 'srgb p3 rec2020',
    'display-mode': 'browser fullscreen standalone minimal-ui picture-in-picture window-controls-overlay',
    'dynamic-range': 'standard high',
    'forced-colors': 'none active',
    hover: 'none hover',
    'overflow-block': 'scroll none paged',
    'overflow-inline': 'scroll none',
    pointer: 'none coarse fine',
    'prefers-contrast': 'no-preference more less custom',
    'prefers-reduced-motion': 'no-preference reduce',
    'prefers-reduced-transparency': 'no-preference reduce',
    scripting: 'none initial-only enabled',
    update: 'fast slow none',
  }),
);

function keywordsOf(name: string, { width, height, colorScheme }: Media): string[] | undefined {
  if (name === 'orientation') return [width > height ? 'landscape' : 'portrait', 'landscape', 'portrait'];
  if (name === 'prefers-color-scheme') return [colorScheme, 'light', 'dark'];
  return KEYWORD_FEATURES.get(name)?.split(' ');
}

function amountOf(name: string, { width, height }: Media): number | undefined {
  const feature = name.replace(/^device-/, '');
  if (feature === 'width' || feature === 'height') return feature === 'width' ? width : height;
  if (feature === 'aspect-ratio') return width / height;
  if (name === 'resolution' || name === '-webkit-device-pixel-ratio' || name === '-webkit-transform-3d') return 1;
  if (name === 'color') return 8;
  return name === 'monochrome' || name === 'color-index' || name === 'grid' ? 0 : undefined;
}

const DOTS_PER_PIXEL = new Map([
  ['x', 1],
  ['dppx', 1],
  ['dpi', 1 / 96],
  ['dpcm', 2.54 / 96],
]);

/** A length, a resolution or a ratio. */
function parseOperand(text: string, basis: Basis): number | undefined {
  const amount = `calc(${text})`;
  const value = parseLength(amount, basis) ?? parseQuantity(amount, (unit) => DOTS_PER_PIXEL.get(unit));
  return typeof value === 'number' ? value : undefined;
}

/** `name`, `name: value`, `min-name: value`, or a range such as `a < name <= b`. */
function hasFeature(term: string, basis: Basis): number {
  const range = term.replace(/^(-webkit-)?(min|max)-([\w-]+)\s*:/, (_, vendor = '', bound, name) =>
    [vendor, name, bound === 'min' ? '>=' : '<='].join(''),
  );
  const parts = range.split(/([<>]=?|[=:])/, 6).map((part) => part.trim());
  const keywords = keywordsOf(parts[0], basis.media);
  if (keywords && parts.length === 1) return Number(keywords[0] !== 'none' && keywords[0] !== 'no-preference');
  if (keywords) return parts[1] === ':' && keywords.includes(parts[2]) ? Number(parts[2] === keywords[0]) : UNKNOWN;

  const amounts = parts.map((part) => amountOf(part, basis.media));
  if (amounts.every((amount) => amount === undefined)) return UNKNOWN;
  let truth = parts.length === 1 ? Number(amounts[0] !== 0) : TRUE;
  for (let i = 1; i < parts.length; i += 2) {
    const [left, right] = [i - 1, i + 1].map((at) => amounts[at] ?? parseOperand(parts[at] ?? '', basis));
    if (left === undefined || right === undefined) return UNKNOWN;
    if (!parts[i].replace(':', '=').includes(left === right ? '=' : left < right ? '<' : '>')) truth = FALSE;
  }
  return truth;
}
