// Markup copied from an HTML page, read by svg-parser. That parser turns `007` into 7, doubles backslashes, drops
// spaces between tags, ends a bare value at a slash and fails on what follows an attribute without a value. Unicode
// noncharacters hide these from it, and are taken out of its tree.

import { parse } from 'svg-parser';
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import type { BuiltDocument } from './builder.js';
import type { Entities } from './entities.js';
import { HTML_VOID_ELEMENT } from './html-names.js';
import { buildFromParserTree, type SvgParserNode } from './parser-tree.js';

const [FILLER, BACKSLASH, SLASH] = ['\ufdd0', '\ufdd1', '\ufdd2'];

/** Whatever begins a match also ends one, so a failure cannot make the search quadratic. */
const START_TAG = /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:]]>|$)|<([\w:-]+)((?:[^"'>]+|"[^"]*"?|'[^']*'?)*)(>?)/g;
const ATTRIBUTE = /([^\s=/"']+)(?:\s*=\s*(?:("[^"]*"?|'[^']*'?)|(\S*)))?/g;
const VOID_END_TAG = /<\/(?:br|hr|img|wbr)>/gi;

/** svg-parser takes some 32 bytes of memory for each character, and no page holds more markup than this. */
const LONGEST_MARKUP = 2 ** 22;

/** Returns nothing if the markup is not whole and well nested by HTML's rules either. */
export function parseHtmlMarkup(markup: string, entities: Entities, budget: Budget): BuiltDocument | undefined {
  if (markup.length > LONGEST_MARKUP) return undefined;
  budget.spend(markup.length * COST.htmlMarkupCharacter);
  const root = parseOneElement(markup);
  if (!root) return undefined;
  return buildFromParserTree(root, { text: (raw) => entities.decode(reveal(raw), 0), cdata: reveal }, budget);
}

function parseOneElement(markup: string): SvgParserNode | undefined {
  try {
    // svg-parser does not mind elements left open at the end, but it does mind a wrapper that closes too soon.
    const [wrapper] = parse(`<scanvert>${disguise(markup)}</scanvert>`).children;
    if (typeof wrapper === 'string' || wrapper.type !== 'element' || wrapper.tagName !== 'scanvert') return undefined;
    const nodes = wrapper.children?.filter((node) => !isBlank(node));
    return nodes?.length === 1 ? nodes[0] : undefined;
  } catch {
    return undefined;
  }
}

function isBlank(node: SvgParserNode): boolean {
  return typeof node !== 'string' && node.type === 'text' && reveal(String(node.value)).trim() === '';
}

function disguise(markup: string): string {
  const tidy = markup.replace(START_TAG, (whole, name?: string, attributes = '', end?: string) => {
    if (name === undefined) return whole;
    const isVoid = HTML_VOID_ELEMENT.test(name) && !attributes.endsWith('/');
    return `<${name}${attributes.replace(ATTRIBUTE, disguiseAttribute)}${isVoid ? '/' : ''}${end}`;
  });
  return tidy
    .replaceAll('\\', BACKSLASH)
    .replace(VOID_END_TAG, '')
    .replace(/>(?=\s+<)/g, `>${FILLER}`);
}

function disguiseAttribute(_: string, name: string, quoted?: string, bare = ''): string {
  if (quoted) return `${name}=${quoted[0]}${FILLER}${quoted.slice(1)}`;
  return `${name}=${FILLER}${bare.replace(/\/(?!$)/g, SLASH)}${bare.endsWith('/') ? '' : ' '}`;
}

function reveal(text: string): string {
  return text.replaceAll(FILLER, '').replaceAll(BACKSLASH, '\\').replaceAll(SLASH, '/');
}
