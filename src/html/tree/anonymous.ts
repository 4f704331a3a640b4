// The boxes that no element makes.
import { embeddingOf } from '../../svg/text/styles.js';
import { boxStyleOf } from '../style/box-style.js';
import type { Box, InlineParagraph, InlineSpan, Styled } from './boxes.js';

/** It inherits from its parent, and has no margins, size or background. */
export function anonymous({ element, style, textStyle, scope, decorators, depth }: Styled): Styled {
  return { element, style: style.inheritance, box: boxStyleOf(style.inheritance), textStyle, scope, decorators, depth };
}

export function boxOf(styled: Styled, kind: Box['kind'], children: readonly Box[] = []): Box {
  const { element, style, box, textStyle, scope, decorators, depth } = styled;
  return {
    element,
    style,
    box,
    textStyle,
    scope,
    decorators,
    depth,
    kind,
    children,
    paragraphs: [],
    containsMargins: true,
  };
}

/** Only the first lines of a block are indented. They end in an ellipsis if the block cuts them off. */
export function linesOf(block: Styled, paragraphs: readonly InlineParagraph[], isFirst: boolean): Box {
  const styled = anonymous(block);
  const { textIndent, textOverflow, overflowX, display } = block.box;
  const isCut = overflowX !== 'visible' && !display.endsWith('flex');
  const box = { ...styled.box, textIndent: isFirst ? textIndent : 0, textOverflow: isCut ? textOverflow : 'clip' };
  return { ...boxOf(styled, 'lines'), box, paragraphs };
}

/** The span round all of a block's inline content. Its style is the block's own, for children that say `inherit`. */
export function blockSpan(block: Styled): InlineSpan {
  const embedding = /override|plaintext/.test(block.style.unicodeBidi)
    ? embeddingOf(block.style, undefined)
    : undefined;
  return { ...block, parent: undefined, embedding };
}

/** Puts each run of children that are strays in a box of its own. */
export function wrapStrays(
  children: readonly Box[],
  isStray: (box: Box) => boolean,
  wrap: (strays: Box[]) => Box,
): Box[] {
  const groups: Box[][] = [];
  for (const [i, child] of children.entries()) {
    if (i > 0 && isStray(child) && isStray(children[i - 1])) groups[groups.length - 1].push(child);
    else groups.push([child]);
  }
  return groups.map((group) => (isStray(group[0]) ? wrap(group) : group[0]));
}
