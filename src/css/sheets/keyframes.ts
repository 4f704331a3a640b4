import type { XmlElement } from '../../xml/tree.js';
import type { Declaration, PropertyTable } from '../declarations.js';
import { parseNumber } from '../values/scanner.js';
import { type Components, splitList, textOf } from './components.js';
import { declarationsIn, rulesIn } from './statements.js';

/** An `@keyframes` rule. */
export interface KeyframesRule {
  readonly name: string;
  /** The rank of its cascade layer. */
  readonly layer: number;
  /** What warnings are about. */
  readonly element: XmlElement;
  readonly blocks: readonly KeyframeBlock[];
}

export interface KeyframeBlock {
  /** From 0 to 1. */
  readonly offsets: readonly number[];
  readonly declarations: readonly Declaration[];
}

export function parseKeyframesName([name, ...rest]: Components): string | undefined {
  if (rest.length > 0) return undefined;
  if (name?.kind === 'string') return name.value;
  const reserved = /^(?:none|default|inherit|initial|unset|revert|revert-layer)$/i;
  return name?.kind === 'ident' && !reserved.test(name.value) ? name.value : undefined;
}

/** A block with an invalid offset is dropped, and so is an important declaration. */
export function parseKeyframeBlocks(rules: Components, table: PropertyTable): KeyframeBlock[] {
  return rulesIn(rules).flatMap(({ atName, head, body }) => {
    const offsets = splitList(head).map(parseOffset);
    if (atName !== undefined || !body || !offsets.every((offset) => offset !== undefined)) return [];
    const declarations: Declaration[] = [];
    for (const parts of declarationsIn(body)) if (!parts.important) table.declare(declarations, parts, 'animations');
    return { offsets, declarations };
  });
}

function parseOffset(selector: Components): number | undefined {
  const text = textOf(selector).toLowerCase();
  if (text === 'from' || text === 'to') return Number(text === 'to');
  const percentage = selector.length === 1 && text.endsWith('%') ? parseNumber(text.slice(0, -1)) : undefined;
  return percentage !== undefined && percentage >= 0 && percentage <= 100 ? percentage / 100 : undefined;
}
