// The horizontal side of one line: where each piece goes, and where the sides of the spans around it are.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { marginsOf } from '../style/edges.js';
import { LEFT, RIGHT } from '../style/properties.js';
import type { InlineSpan } from '../tree/boxes.js';
import type { InlineFragment, Piece } from './fragments.js';
import { sideOf } from './wrap.js';

/** Outermost first, without the one that stands for the block. */
function nestingOf(innermost: InlineSpan): InlineSpan[] {
  const spans: InlineSpan[] = [];
  for (let span = innermost; span.parent; span = span.parent) spans.push(span);
  return spans.reverse();
}

/**
 * Places pieces from left to right, starting at `left`. Text of two directions can split a span in several fragments,
 * of which the leftmost gets its left side and the rightmost its right, if those are on this line at all.
 */
export function placeAlong(
  visual: readonly Piece[],
  left: number,
  widthOf: (piece: Piece) => number,
  baselineOf: (span: InlineSpan) => number,
  budget: Budget,
): { lefts: number[]; fragments: InlineFragment[] } {
  const [needsLeft, needsRight] = [new Set<InlineSpan>(), new Set<InlineSpan>()];
  const lastPieces = new Map<InlineSpan, number>();
  for (const [i, { opens, closes, cluster }] of visual.entries()) {
    for (const span of opens) (span.style.direction === 'ltr' ? needsLeft : needsRight).add(span);
    for (const span of closes) (span.style.direction === 'ltr' ? needsRight : needsLeft).add(span);
    if (cluster.run.span !== visual[i + 1]?.cluster.run.span)
      for (const span of nestingOf(cluster.run.span)) lastPieces.set(span, i);
  }

  const fragments: InlineFragment[] = [];
  const open: InlineFragment[] = [];
  let pen = left;
  const enter = (nesting: readonly InlineSpan[], next: number): void => {
    budget.spend(nesting.length * COST.childVisit);
    while (open.length > 0 && open[open.length - 1].span !== nesting[open.length - 1]) {
      const fragment = open.pop() as InlineFragment;
      const { span } = fragment;
      fragment.hasRight = needsRight.has(span) && lastPieces.get(span) === next - 1;
      if (fragment.hasRight) pen += sideOf(span, RIGHT);
      fragment.right = pen - (fragment.hasRight ? marginsOf(span.box, 0)[RIGHT] : 0);
    }
    for (const span of nesting.slice(open.length)) {
      budget.spend(COST.inlineFragment);
      const hasLeft = needsLeft.delete(span);
      const start = pen + (hasLeft ? marginsOf(span.box, 0)[LEFT] : 0);
      open.push({ span, left: start, right: start, hasLeft, hasRight: false, baseline: baselineOf(span) });
      fragments.push(open[open.length - 1]);
      if (hasLeft) pen += sideOf(span, LEFT);
    }
  };
  const lefts = visual.map((piece, i) => {
    const { span } = piece.cluster.run;
    if (span !== visual[i - 1]?.cluster.run.span) enter(nestingOf(span), i);
    pen += widthOf(piece);
    return pen - widthOf(piece);
  });
  enter([], visual.length);
  return { lefts, fragments };
}
