// The values of CSS Generated Content, and the counters of CSS Lists.
import { parseInteger } from '../../css/values/quantity.js';
import {
  decodeEscapes,
  endOfString,
  findOutside,
  isNone,
  keyword,
  parseCall,
  splitOutside,
  unquote,
  WHITE_SPACE,
} from '../../css/values/syntax.js';

const quoteKeyword = keyword('open-quote', 'close-quote', 'no-open-quote', 'no-close-quote');

export type ContentItem =
  | { readonly text: string }
  | { readonly attribute: string; readonly fallback: string }
  /** With a separator it stands for all the counters of that name, from the outermost in. */
  | { readonly counter: string; readonly style: string; readonly separator: string | undefined }
  | { readonly quote: NonNullable<ReturnType<typeof quoteKeyword>> };

export type CounterChanges = readonly (readonly [name: string, amount: number])[];

const IDENTIFIER = /^-?[a-z_\u0080-\uffff-][\w\u0080-\uffff-]*$/i;

function isString(text: string): boolean {
  return /^["']/.test(text);
}

/** Strings and functions need no white space between them. */
function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  for (let from = 0, end = 0; from < text.length; from = end) {
    const stop = findOutside(text, `${WHITE_SPACE}("'`, from);
    if (isString(text[from])) end = endOfString(text, from) + 1;
    else end = text[stop] === '(' ? findOutside(text, ')', stop + 1) + 1 : Math.max(stop, from + 1);
    if (!WHITE_SPACE.includes(text[from])) tokens.push(text.slice(from, end));
  }
  return tokens;
}

function parseItem(token: string): ContentItem | undefined {
  if (isString(token)) return { text: unquote(token) };
  const call = parseCall(token);
  if (!call) {
    const quote = quoteKeyword(token);
    return quote && { quote };
  }
  const [name, ...rest] = splitOutside(call.body, ',');
  if (!IDENTIFIER.test(name)) return undefined;
  const string =
    (call.name === 'counters' || call.name === 'attr') && isString(rest[0] ?? '') ? rest.shift() : undefined;
  if (call.name === 'attr') return rest.length > 0 ? undefined : { attribute: name, fallback: unquote(string ?? '') };
  const [style = 'decimal', ...more] = rest;
  const isCounter = call.name === (string === undefined ? 'counter' : 'counters');
  if (!isCounter || more.length > 0 || !IDENTIFIER.test(style)) return undefined;
  return { counter: decodeEscapes(name), style: style.toLowerCase(), separator: string && unquote(string) };
}

/** What follows a slash is for screen readers. */
export function parseContent(text: string): readonly ContentItem[] | 'none' | undefined {
  if (/^(?:none|normal)$/i.test(text)) return 'none';
  const items = tokensOf(text.slice(0, findOutside(text, '/'))).map(parseItem);
  return items.length > 0 && items.every((item) => item !== undefined) ? items : undefined;
}

/** Names, each with an integer or else with the `usual` one. */
export function counterChanges(usual: number): (text: string) => CounterChanges | undefined {
  return (text) => {
    if (isNone(text)) return [];
    const changes: [string, number][] = [];
    const tokens = tokensOf(text);
    for (let i = 0; i < tokens.length; i++) {
      if (!IDENTIFIER.test(tokens[i]) || isNone(tokens[i])) return undefined;
      const amount = parseInteger(tokens[i + 1] ?? '');
      changes.push([tokens[i], amount ?? usual]);
      if (amount !== undefined) i++;
    }
    return changes;
  };
}

/** The opening and the closing mark of each level in turn. */
export function parseQuotes(text: string): readonly string[] | 'auto' | undefined {
  if (/^(?:auto|none)$/i.test(text)) return isNone(text) ? [] : 'auto';
  const marks = tokensOf(text);
  return marks.length % 2 === 0 && marks.every(isString) ? marks.map(unquote) : undefined;
}
