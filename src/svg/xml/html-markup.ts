// Markup copied from an HTML page, read by svg-parser. That parser turns `007` into 7, doubles backslashes, drops
// spaces between tags and ends a bare value at a slash, so these are hidden from it behind Unicode noncharacters.
import { parse } from 'svg-parser';
import type { Budget } from '../../base/budget.js';
import type { BuiltDocument } from './builder.js';
import type { Entities } from './entities.js';
import { buildFromParserTree, type SvgParserNode } from './parser-tree.js';

const [FILLER, BACKSLASH, SLASH] = ['\ufdd0', '\ufdd1', '\ufdd2'];

/** svg-parser takes some 32 bytes of memory for each character, and no page holds more markup than this. */
const LONGEST_MARKUP = 2 ** 23;
const WORK_PER_CHARACTER = 200;

/** Returns nothing if the markup is not whole and well nested by HTML's rules either. */
export function parseHtmlMarkup(markup: string, entities: Entities, budget: Budget): BuiltDocument | undefined {
  if (markup.length > LONGEST_MARKUP) return undefined;
  budget.spend(markup.length * WORK_PER_CHARACTER);
  const root = parseOneElement(disguise(markup));
  if (!root) return undefined;
  return buildFromParserTree(root, { text: (raw) => entities.decode(reveal(raw), 0), cdata: reveal }, budget);
}

function parseOneElement(markup: string): SvgParserNode | undefined {
  try {
    // svg-parser does not mind elements left open at the end, but it does mind a wrapper that closes too soon.
    const [wrapper] = parse(`<scanvert>${markup}</scanvert>`).children;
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
  return markup
    .replaceAll('\\', BACKSLASH)
    .replace(/<((?:br|hr|img|wbr)(?:\s[^<>]*)?)(?<!\/)>(?!<\/(?:br|hr|img|wbr)>)/gi, '<$1 />')
    .replace(/(\s[\w:-]+=)([^\s"'<>]+)([\n\t]?)/g, (_, name: string, value: string, end: string) => {
      return name + value.replace(/\/(?!$)/g, SLASH) + (end && ` ${end}`);
    })
    .replace(/=["']?(?=[-+.\d])/g, `$&${FILLER}`)
    .replace(/>(?=\s+<)/g, `>${FILLER}`);
}

function reveal(text: string): string {
  return text.replaceAll(FILLER, '').replaceAll(BACKSLASH, '\\').replaceAll(SLASH, '/');
}
