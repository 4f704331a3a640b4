import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { ScanvertError } from '../base/errors.js';
import { type BuiltDocument, TreeBuilder } from './builder.js';
import { elementNameInSvgCase, restoreCase } from './html-names.js';

/** What `parse` of the svg-parser package returns. */
export interface SvgParserTree {
  readonly type: 'root';
  readonly children: readonly SvgParserNode[];
}

/** A bare string is a CDATA section. */
export type SvgParserNode =
  | string
  | { readonly type: 'text'; readonly value?: string | number | boolean }
  | {
      readonly type: 'element';
      readonly tagName?: string;
      readonly properties?: Readonly<Record<string, string | number | boolean>>;
      readonly children?: readonly SvgParserNode[];
    };

/** svg-parser leaves entities as they are written, so its text passes through `text` and its CDATA through `cdata`. */
export interface Decoders {
  text(raw: string): string;
  cdata(raw: string): string;
}

export function buildFromParserTree(root: SvgParserNode, decoders: Decoders, budget: Budget): BuiltDocument {
  const builder = new TreeBuilder(budget);
  const open = [[root].values()];
  while (open.length > 0) {
    budget.spend(COST.givenTreeNode);
    const { done, value: node } = open[open.length - 1].next();
    if (done) {
      open.pop();
      if (open.length > 0) builder.close();
    } else if (typeof node === 'string') {
      builder.addText(decoders.cdata(node));
    } else if (node?.type === 'text') {
      builder.addText(decoders.text(String(node.value ?? '')));
    } else if (node?.type === 'element' && typeof node.tagName === 'string' && Array.isArray(node.children ?? [])) {
      const attributes = Object.entries(node.properties ?? {}).flatMap(([name, value]) => [
        name,
        value === true ? '' : decoders.text(String(value).replace(/\r\n?|[\n\t]/g, ' ')),
      ]);
      builder.open(node.tagName.includes(':') ? node.tagName : elementNameInSvgCase(node.tagName), attributes, true, 0);
      open.push((node.children ?? []).values());
    } else {
      throw new ScanvertError('invalid-input', 'the tree holds a node that is neither an element nor text');
    }
  }
  const document = builder.finish();
  restoreCase(document);
  return document;
}
