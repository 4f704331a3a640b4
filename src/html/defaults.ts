// What a browser's own stylesheet gives each HTML element, and what the old presentational attributes mean.
import { attribute, type XmlElement } from '../xml/tree.js';

const BLOCK = 'display:block';
const LIST = `${BLOCK};margin:1em 0;padding-left:40px`;
const CELL = 'display:table-cell;vertical-align:middle';

function heading(size: number, margin: number): string {
  return `${BLOCK};font-weight:bold;font-size:${size}em;margin:${margin}em 0`;
}

const STYLESHEET: Readonly<Record<string, string>> = {
  'html div section article header footer main nav aside figcaption dt': BLOCK,
  'span font label abbr bdi mi mn mo wbr br a q time': '',
  'head style script title meta link template colgroup col annotation': 'display:none',
  body: `${BLOCK};margin:8px`,
  'p dl': `${BLOCK};margin:1em 0`,
  'blockquote figure': `${BLOCK};margin:1em 40px`,
  dd: `${BLOCK};margin-left:40px`,
  center: `${BLOCK};text-align:center`,
  pre: `${BLOCK};margin:1em 0;white-space:pre;font-family:monospace`,
  hr: `${BLOCK};margin:.5em auto;color:gray;border:1px inset`,
  h1: heading(2, 0.67),
  h2: heading(1.5, 0.83),
  h3: heading(1.17, 1),
  h4: heading(1, 1.33),
  h5: heading(0.83, 1.67),
  h6: heading(0.67, 2.33),
  ul: `${LIST};list-style:disc`,
  ol: `${LIST};list-style:decimal`,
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
  mark: 'background:yellow;color:black',
  nobr: 'white-space:nowrap',
  bdo: 'unicode-bidi:isolate-override',
  table: 'display:table;box-sizing:border-box;border-spacing:2px',
  'thead tbody tfoot': 'display:table-row-group',
  tr: 'display:table-row',
  td: CELL,
  th: `${CELL};font-weight:bold;text-align:center`,
};

const DEFAULTS = new Map(
  Object.entries(STYLESHEET).flatMap(([names, css]) => names.split(' ').map((name) => [name, css])),
);

/** Elements that show something other than their text. */
export const REPLACED_ELEMENTS: ReadonlySet<string> = new Set(
  'img picture svg canvas video audio iframe object embed input select textarea button progress meter'.split(' '),
);

const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];

function fontSize(value: string): string {
  const step = (/^[+-]/.test(value) ? 3 : 0) + (Number.parseInt(value, 10) || 0);
  return FONT_SIZES[Math.min(Math.max(step, 1), FONT_SIZES.length) - 1];
}

const HINTS: readonly (readonly [elements: RegExp, attribute: string, toCss: (value: string) => string])[] = [
  [/^font$/, 'color', (value) => `color:${value}`],
  [/^font$/, 'face', (value) => `font-family:${value}`],
  [/^font$/, 'size', (value) => `font-size:${fontSize(value)}`],
  [/^a$/, 'href', () => 'color:#00e;text-decoration:underline'],
  [/^hr$/, 'size', (value) => (Number(value) <= 1 ? 'border-bottom-width:0' : `height:${Number(value) - 2 || 0}px`)],
  [/^(?:div|p|h\d|t[rdh])$/, 'align', (value) => `text-align:${value}`],
  [/^t[dh]$/, 'valign', (value) => `vertical-align:${value}`],
  [/^(?:table|t[rdh])$/, 'bgcolor', (value) => `background:${value}`],
  [/^(?:table|t[dh]|hr)$/, 'width', (value) => `width:${value}`],
  [/^(?:table|t[dh])$/, 'height', (value) => `height:${value}`],
  [/^table$/, 'cellspacing', (value) => `border-spacing:${value}`],
  [/^table$/, 'border', (value) => `border:${Number(value) || 0}px solid`],
  [/./, 'dir', (value) => (value === 'auto' ? 'unicode-bidi:plaintext' : `direction:${value};unicode-bidi:isolate`)],
  [/./, 'hidden', () => 'display:none'],
];

export function defaultsOf(element: XmlElement): string {
  const name = element.name.toLowerCase();
  let css = `overflow:visible;${DEFAULTS.get(name) ?? ''}`;
  if (name === 'td' || name === 'th') css += cellDefaults(element);
  if (name === 'ul' || name === 'ol') css += /^(?:li|ul|ol)$/.test(element.parent?.name ?? '') ? ';margin:0' : '';
  for (const [elements, hint, toCss] of element.attributes.length > 0 ? HINTS : []) {
    const value = attribute(element, hint);
    if (value !== undefined && elements.test(name)) css += `;${toCss(value)}`;
  }
  return css;
}

function cellDefaults({ parent: row }: XmlElement): string {
  const table = [row?.parent, row?.parent?.parent].find((ancestor) => ancestor?.name === 'table');
  const padding = Number((table && attribute(table, 'cellpadding')) ?? 1) || 0;
  return `;padding:${padding}px${table && Number(attribute(table, 'border')) > 0 ? ';border:1px solid' : ''}`;
}
