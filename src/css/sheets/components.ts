// A stylesheet as the component values of CSS Syntax: css-tree's tokens, with each bracket holding what it encloses.
import { tokenize, tokenNames } from 'css-tree/tokenizer';
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { plainText } from '../plain-text.js';
import { decodeEscapes, unquote } from '../values/syntax.js';

/** `sign` is any punctuation, and `other` a number, a dimension or the mark of an HTML comment. */
type Kind = 'ident' | 'function' | 'at' | 'hash' | 'string' | 'url' | 'block' | 'sign' | 'space' | 'bad' | 'other';

export interface Component {
  readonly kind: Kind;
  /** A name or a string's content, with its escapes decoded; a block's opening bracket; or else the text itself. */
  readonly value: string;
  /** What a block or a function encloses. */
  readonly children: Components;
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

export type Components = readonly Component[];

const KINDS_BY_NAME: Readonly<Record<string, Kind>> = {
  'ident-token': 'ident',
  'function-token': 'function',
  'at-keyword-token': 'at',
  'hash-token': 'hash',
  'string-token': 'string',
  'url-token': 'url',
  '(-token': 'block',
  '[-token': 'block',
  '{-token': 'block',
  ')-token': 'sign',
  ']-token': 'sign',
  '}-token': 'sign',
  'delim-token': 'sign',
  'colon-token': 'sign',
  'semicolon-token': 'sign',
  'comma-token': 'sign',
  'whitespace-token': 'space',
  'bad-string-token': 'bad',
};

const KINDS = tokenNames.map((name) => KINDS_BY_NAME[name] ?? 'other');
const COMMENT = tokenNames.indexOf('comment-token');
const NO_CHILDREN: Component[] = [];

interface Open extends Component {
  readonly children: Component[];
  end: number;
}

/** Comments are left out. Brackets that are never closed end with the text. */
export function parseComponents(css: string, budget: Budget): Components {
  budget.spend(css.length * COST.valueCharacter);
  const source = css.includes('\0') ? css.split('\0').join('\ufffd') : css;
  const outermost: Component[] = [];
  const open: Open[] = [];
  tokenize(source, (type, start, end) => {
    if (type === COMMENT) return;
    budget.spend(COST.cssToken);
    const kind = KINDS[type];
    const parent = open.at(-1);
    if (parent && kind === 'sign' && source[start] === closerOf(parent)) {
      parent.end = end;
      open.pop();
      return;
    }
    const value = decode(kind, source.slice(start, end));
    const opens = kind === 'block' || kind === 'function';
    const component = { kind, value, children: opens ? [] : NO_CHILDREN, source, start, end };
    (parent?.children ?? outermost).push(component);
    if (opens) open.push(component);
  });
  for (const unclosed of open) unclosed.end = source.length;
  return outermost;
}

function closerOf({ kind, value }: Component): string {
  return kind === 'function' || value === '(' ? ')' : value === '[' ? ']' : '}';
}

function decode(kind: Kind, text: string): string {
  if (kind === 'ident') return decodeEscapes(text);
  if (kind === 'function') return decodeEscapes(text.slice(0, -1)).toLowerCase();
  if (kind === 'at' || kind === 'hash') return decodeEscapes(text.slice(1));
  if (kind === 'url')
    return decodeEscapes(
      text
        .slice(text.indexOf('(') + 1)
        .replace(/\)$/, '')
        .trim(),
    );
  return kind === 'string' ? unquote(text) : text;
}

/** As the parsers of values take it. */
export function textOf(components: Components): string {
  const [first, last] = [components[0], components[components.length - 1]];
  return first ? plainText(first.source.slice(first.start, last.end)).trim() : '';
}

export function isSign(component: Component | undefined, sign: string): boolean {
  return component?.kind === 'sign' && component.value === sign;
}

export function isBlock(component: Component | undefined, bracket: '(' | '[' | '{'): boolean {
  return component?.kind === 'block' && component.value === bracket;
}

/** An identifier in lower case. */
export function wordOf(component: Component | undefined): string | undefined {
  return component?.kind === 'ident' ? component.value.toLowerCase() : undefined;
}

/** What a string or `url()` holds. */
export function addressOf(component: Component | undefined): string | undefined {
  if (component?.kind === 'string' || component?.kind === 'url') return component.value;
  const [quoted] = component?.kind === 'function' && component.value === 'url' ? solid(component.children) : [];
  return quoted?.kind === 'string' ? quoted.value : undefined;
}

/** Without white space. */
export function solid(components: Components): Component[] {
  return components.filter(({ kind }) => kind !== 'space');
}

export function trim(components: Components): Components {
  const start = components.findIndex(({ kind }) => kind !== 'space');
  return start < 0 ? [] : components.slice(start, components.findLastIndex(({ kind }) => kind !== 'space') + 1);
}

/** The trimmed parts between commas, empty ones included. */
export function splitList(components: Components): Components[] {
  const parts: Component[][] = [[]];
  for (const component of components) {
    if (isSign(component, ',')) parts.push([]);
    else parts[parts.length - 1].push(component);
  }
  return parts.map(trim);
}
