// What a browser's own stylesheet gives each HTML element, and what the old presentational attributes mean.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { workToRead } from '../../xml/work.js';

const BLOCK = 'display:block';
const LIST = `${BLOCK};margin-block:1em;padding-inline-start:40px`;
const CELL = 'display:table-cell;vertical-align:inherit';
const ROWS = 'vertical-align:middle;border-color:inherit';

function heading(size: number, margin: number): string {
  return `${BLOCK};font-weight:bold;font-size:${size}em;margin-block:${margin}em`;
}

const STYLESHEET: Readonly<Record<string, string>> = {
  'html div section article header footer main nav aside hgroup figcaption dt form search summary details': BLOCK,
  'head style script title meta link base template source track param datalist annotation': 'display:none',
  body: `${BLOCK};margin:8px`,
  'p dl': `${BLOCK};margin-block:1em`,
  'blockquote figure': `${BLOCK};margin-block:1em;margin-inline:40px`,
  address: `${BLOCK};font-style:italic`,
  dd: `${BLOCK};margin-inline-start:40px`,
  center: `${BLOCK};text-align:-webkit-center`,
  'pre xmp listing': `${BLOCK};margin-block:1em;white-space:pre;font-family:monospace`,
  hr: `${BLOCK};margin-block:.5em;margin-inline:auto;color:gray;border:1px inset;overflow:hidden`,
  h1: heading(2, 0.67),
  h2: heading(1.5, 0.83),
  h3: heading(1.17, 1),
  h4: heading(1, 1.33),
  h5: heading(0.83, 1.67),
  h6: heading(0.67, 2.33),
  'ul menu dir': `${LIST};list-style-type:disc`,
  ol: `${LIST};list-style-type:decimal`,
  li: 'display:list-item',
  'b strong': 'font-weight:bolder',
  'i em cite var dfn': 'font-style:italic',
  'u ins': 'text-decoration:underline',
  's strike del': 'text-decoration:line-through',
  'code tt kbd samp': 'font-family:monospace',
  small: 'font-size:smaller',
  big: 'font-size:larger',
  sub: 'font-size:smaller;vertical-align:sub',
  sup: 'font-size:smaller;vertical-align:super',
  mark: 'background-color:yellow;color:black',
  nobr: 'white-space:nowrap',
  img: 'overflow:clip',
  svg: 'overflow:hidden',
  table: 'display:table;box-sizing:border-box;border-spacing:2px;border-collapse:separate;text-indent:0',
  caption: 'display:table-caption;text-align:-webkit-center',
  colgroup: 'display:table-column-group',
  col: 'display:table-column',
  thead: `display:table-header-group;${ROWS}`,
  tbody: `display:table-row-group;${ROWS}`,
  tfoot: `display:table-footer-group;${ROWS}`,
  tr: 'display:table-row;border-color:inherit',
  td: CELL,
  th: `${CELL};font-weight:bold`,
};

const DEFAULTS = new Map(
  Object.entries(STYLESHEET).flatMap(([names, css]) => names.split(' ').map((name) => [name, css])),
);

const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];

function fontSize(value: string): string {
  const step = (/^[+-]/.test(value) ? 3 : 0) + (Number.parseInt(value, 10) || 0);
  return FONT_SIZES[Math.min(Math.max(step, 1), FONT_SIZES.length) - 1];
}

/** HTML reads the digits that a size starts with, as pixels unless a percent sign follows. */
function dimension(property: string): (value: string) => string {
  return (value) => {
    const [, digits, percent] = /^\s*(\d+(?:\.\d+)?)(%?)/.exec(value) ?? [];
    return digits ? `${property}:${digits}${percent || 'px'}` : '';
  };
}

/** SVG's sizes may have any unit, or none. */
function svgLength(property: string): (value: string) => string {
  return (value) => `${property}:${/\d\s*$/.test(value) ? `${value.trim()}px` : value}`;
}

function color(property: string): (value: string) => string {
  return (value) => `${property}:${/^[\da-f]{6}$/i.test(value) ? `#${value}` : value}`;
}

const MARKERS: Readonly<Record<string, string>> = {
  ...{ 1: 'decimal', a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman' },
};

function alignImage(value: string): string {
  if (/^(?:left|right)$/i.test(value)) return `float:${value}`;
  return `vertical-align:${/middle|center/i.test(value) ? 'middle' : /top/i.test(value) ? 'top' : 'baseline'}`;
}

function alignBlock(value: string): string {
  if (/^center$/i.test(value)) return 'margin-inline:auto';
  return /^right$/i.test(value) ? 'margin-left:auto;margin-right:0' : 'margin-left:0';
}

const HINTS: readonly (readonly [elements: RegExp, attribute: string, toCss: (value: string) => string])[] = [
  [/^font$/, 'color', color('color')],
  [/^font$/, 'face', (value) => `font-family:${value}`],
  [/^font$/, 'size', (value) => `font-size:${fontSize(value)}`],
  [/^a$/, 'href', () => 'color:#00e;text-decoration:underline'],
  [/^(?:abbr|acronym)$/, 'title', () => 'text-decoration:underline dotted'],
  [/^hr$/, 'size', (value) => (Number(value) <= 1 ? 'border-bottom-width:0' : `height:${Number(value) - 2 || 0}px`)],
  [/^hr$/, 'noshade', () => 'border-style:solid;background-color:gray'],
  [/^hr$/, 'color', (value) => `border-style:solid;${color('color')(value)};background-color:currentcolor`],
  [/^h\d$/, 'align', (value) => `text-align:${value}`],
  [
    /^(?:div|p|t[rdh]|tbody|thead|tfoot)$/,
    'align',
    (value) => `text-align:${/^j/i.test(value) ? '' : '-webkit-'}${value.replace(/middle/i, 'center')}`,
  ],
  [/^(?:table|hr)$/, 'align', alignBlock],
  [/^img$/, 'align', alignImage],
  [/^(?:t[rdh]|tbody|thead|tfoot)$/, 'valign', (value) => `vertical-align:${value}`],
  [/^t[dh]$/, 'nowrap', () => 'white-space:nowrap'],
  [/^(?:body|table|t[rdh]|tbody|thead|tfoot)$/, 'bgcolor', color('background-color')],
  [/^(?:table|t[dh]|col|hr|img)$/, 'width', dimension('width')],
  [/^(?:table|t[rdh]|img)$/, 'height', dimension('height')],
  [/^svg$/, 'width', svgLength('width')],
  [/^svg$/, 'height', svgLength('height')],
  [/^img$/, 'hspace', dimension('margin-inline')],
  [/^img$/, 'vspace', dimension('margin-block')],
  [/^img$/, 'border', (value) => `border:${Number.parseInt(value, 10) || 0}px solid`],
  [/^table$/, 'cellspacing', dimension('border-spacing')],
  [/^table$/, 'border', (value) => `border-style:outset;border-width:${tableBorder(value)}px`],
  [/^table$/, 'bordercolor', (value) => `border-style:solid;${color('border-color')(value)}`],
  [/^(?:ol|ul|li)$/, 'type', (value) => `list-style-type:${Object.hasOwn(MARKERS, value) ? MARKERS[value] : value}`],
  [/^(?!svg$)/, 'hidden', () => 'display:none'],
];

export function defaultsOf(element: XmlElement, parent: Style, budget: Budget): string {
  const name = element.name.toLowerCase();
  let css = DEFAULTS.get(name) ?? '';
  if (name.startsWith('::') && element.parent?.name === 'q')
    css += `content:${name === '::before' ? 'open' : 'close'}-quote`;
  if (name !== 'svg') css += directionDefaults(element, name, budget);
  if (name === 'td' || name === 'th') css += cellDefaults(element);
  if (name === 'th' && parent.textAlign === 'start') css += ';text-align:center';
  if (name === 'tr') css += `;vertical-align:${element.parent?.name === 'table' ? 'middle' : 'inherit'}`;
  if (name === 'ul' || name === 'ol') css += nestedListDefaults(element);
  for (const [elements, hint, toCss] of element.attributes.length > 0 ? HINTS : []) {
    const value = attribute(element, hint);
    if (value !== undefined && elements.test(name)) css += `;${toCss(value.replaceAll(';', ''))}`;
  }
  return css;
}

/** What `dir` says. For `auto` it is the direction of the first letter, as it is for `bdi`. */
function directionDefaults(element: XmlElement, name: string, budget: Budget): string {
  const given = givenDirection(element) ?? (name === 'bdi' ? 'auto' : undefined);
  const bidi = `;unicode-bidi:${name === 'bdo' ? 'isolate-override' : given === 'auto' && name === 'pre' ? 'plaintext' : 'isolate'}`;
  if (!given) return name === 'bdo' ? bidi : '';
  return `${bidi};direction:${given === 'auto' ? (firstDirectionIn(element, budget) ?? 'ltr') : given}`;
}

function givenDirection(element: XmlElement): string | undefined {
  return /^(?:ltr|rtl|auto)$/i.exec(attribute(element, 'dir') ?? '')?.[0].toLowerCase();
}

const STRONG_CHARACTER = /[\p{L}\u200e\u200f]/u;
/** The blocks of the scripts that run from right to left, and the mark that does. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Elements that have a direction of their own do not count. */
function firstDirectionIn(element: XmlElement, budget: Budget): string | undefined {
  const pending = element.children.toReversed();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      budget.spend(next.length * COST.valueCharacter);
      const strong = STRONG_CHARACTER.exec(next)?.[0];
      if (strong) return RIGHT_TO_LEFT.test(strong) ? 'rtl' : 'ltr';
    } else if (!givenDirection(next) && !/^(?:bdi|script|style|textarea)$/.test(next.name)) {
      budget.spend(workToRead(next) + next.children.length * COST.childVisit);
      for (const child of next.children.toReversed()) pending.push(child);
    }
  }
  return undefined;
}

/** Each cell reads its table's attributes. */
const LONGEST_NUMBER = 32;

function tableBorder(value: string): number {
  const width = Number.parseInt(value, 10);
  return width >= 0 ? width : 1;
}

function cellDefaults({ parent: row }: XmlElement): string {
  const table = [row?.parent, row?.parent?.parent].find((ancestor) => ancestor?.name === 'table');
  const [padding = '1', border = '0', color] = ['cellpadding', 'border', 'bordercolor'].map(
    (name) => table && attribute(table, name)?.slice(0, LONGEST_NUMBER),
  );
  const borders = tableBorder(border) > 0 ? `;border:1px ${color ? 'solid' : 'inset'};border-color:inherit` : '';
  return `;padding:${Number.parseInt(padding, 10) || 0}px${borders}`;
}

/** A list in another has no margins, and bullets change with the depth. */
function nestedListDefaults(list: XmlElement): string {
  let depth = 0;
  for (let outer = list.parent; outer?.namespace === 'html'; outer = outer.parent)
    depth += Number(/^[uo]l$/.test(outer.name));
  if (depth === 0) return '';
  return `;margin-block:0${list.name === 'ul' ? `;list-style-type:${depth === 1 ? 'circle' : 'square'}` : ''}`;
}
