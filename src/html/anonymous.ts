// The boxes that no element makes.
import { embeddingOf } from '../svg/text/styles.js';
import { initialBoxStyle } from './box-style.js';
import type { Box, InlineParagraph, InlineSpan, Styled } from './boxes.js';

const PLAIN_BOX = initialBoxStyle();

/** It inherits from its parent, and has no margins, size or background. */
export function anonymous({ style, textStyle, scope, decorators, depth }: Styled): Styled {
  return { style: style.inheritance ?? style, box: PLAIN_BOX, textStyle, scope, decorators, depth, isAnonymous: true };
}

export function boxOf(styled: Styled, kind: Box['kind'], children: readonly Box[]): Box {
  return { ...styled, kind, children, paragraphs: [], containsMargins: true };
}

export function linesOf(parent: Styled, paragraphs: readonly InlineParagraph[]): Box {
  return { ...boxOf(anonymous(parent), 'lines', []), paragraphs };
}

/** The span round all of a block's inline content. Its style is the block's own, for children that say `inherit`. */
export function blockSpan(block: Styled): InlineSpan {
  const embedding = /override|plaintext/.test(block.style.unicodeBidi)
    ? embeddingOf(block.style, undefined)
    : undefined;
  return { ...block, box: PLAIN_BOX, parent: undefined, embedding };
}

/** Supplies what is missing of table, row and cell, so that each stands in the one before. */
export function withinTables(children: readonly Box[], parent: Styled, kind: Box['kind']): readonly Box[] {
  const wrap = (isStray: (box: Box) => boolean, wrapper: Box['kind']): Box[] => {
    const groups: Box[][] = [];
    for (const [i, child] of children.entries()) {
      if (i > 0 && isStray(child) && isStray(children[i - 1])) groups[groups.length - 1].push(child);
      else groups.push([child]);
    }
    return groups.map((group) =>
      isStray(group[0]) ? boxOf(anonymous(parent), wrapper, withinTables(group, parent, wrapper)) : group[0],
    );
  };
  if (kind === 'table') return wrap((child) => child.kind !== 'row', 'row');
  if (kind === 'row') return wrap((child) => child.kind !== 'cell', 'cell');
  return wrap((child) => child.kind === 'row' || child.kind === 'cell', 'table');
}
