// What a flex container needs to know of each item before it shares out its main axis.
import { insetsOf, marginsOf } from '../style/edges.js';
import { BOTTOM, LEFT, RIGHT, TOP } from '../style/properties.js';
import type { Alignment, SizeKeyword } from '../style/values.js';
import { type Box, isScrollable } from '../tree/boxes.js';
import type { Flexible } from './flex-lengths.js';
import type { Constraint, Layout, Space, Widths } from './fragments.js';
import { across, borderBoxSize, clamp, down, heightConstraintOf } from './sizes.js';

export interface Item extends Flexible {
  readonly child: Box;
  readonly alignment: Alignment;
  /** Whether it takes the size of its line on the cross axis. */
  readonly stretches: boolean;
  /** Its size on the cross axis, where that is known before its line is. */
  readonly crossSize: number | undefined;
}

export function isColumn({ box }: Box): boolean {
  return box.flexDirection.startsWith('column');
}

export function alignmentOf({ box }: Box, container: Box): Alignment {
  return box.alignSelf.to === 'auto' ? container.box.alignItems : box.alignSelf;
}

export function itemOf(child: Box, container: Box, space: Space, layout: Layout): Item {
  const { box } = child;
  const inColumn = isColumn(container);
  const [margin, inset] = [marginsOf(box, space.width), insetsOf(box, space.width)];
  const alignment = alignmentOf(child, container);
  const hasAutoMargin = (inColumn ? [LEFT, RIGHT] : [TOP, BOTTOM]).some((side) => box.margin[side] === 'auto');
  const stretches = alignment.to === 'stretch' && (inColumn ? box.width : box.height) === 'auto' && !hasAutoMargin;
  const fillsContainer = stretches && container.box.flexWrap === 'nowrap';
  const [widths, heights] = [layout.widthConstraintOf(child, space), heightConstraintOf(child, space)];

  let crossSize: number | undefined;
  let content: () => Widths;
  if (inColumn) {
    const width = fillsContainer ? clamp(space.width - across(margin), widths) : layout.shrunkWidth(child, space);
    crossSize = width;
    content = () => {
      const height = layout.autoHeightOf(child, space, width);
      return { least: height, most: height };
    };
  } else {
    crossSize = fillsContainer && space.height !== undefined ? clamp(space.height - down(margin), heights) : undefined;
    content = () => layout.autoWidthsOf(child, space, crossSize);
  }

  const [along, constraint] = inColumn ? [down, heights] : [across, widths];
  const insets = along(inset);
  const whole = inColumn ? space.height : space.width;
  const room = whole === undefined ? undefined : whole - along(margin);
  const ofKeyword = (keyword: SizeKeyword): number | undefined => {
    if (keyword === 'fit-content') return clamp(room ?? Infinity, content());
    return keyword === 'stretch' ? room : keyword === 'min-content' ? content().least : undefined;
  };
  const basis =
    box.flexBasis === 'content' ? undefined : borderBoxSize(box.flexBasis, child, { whole, insets, ofKeyword });
  const hasAutoLeast = (inColumn ? box.minHeight : box.minWidth) === 'auto' && !isScrollable(child);
  return {
    child,
    alignment,
    stretches,
    crossSize,
    base: (box.flexBasis === 'auto' ? constraint.given : basis) ?? content().most,
    least: hasAutoLeast ? autoLeast(constraint, content().least) : constraint.least,
    most: constraint.most,
    insets,
    margins: along(margin),
    grow: box.flexGrow,
    shrink: box.flexShrink,
  };
}

/**
 * What an item adds to the widths of a row, given what it would add to a block's. As in Chromium, that is the same,
 * unless it cannot flex that way from a basis of its own.
 */
export function contributionOf(child: Box, asBlock: Widths, layout: Layout): Widths {
  const { flexBasis, flexGrow, flexShrink, minWidth } = child.box;
  if (typeof flexBasis !== 'number') return asBlock;
  const [margins, insets] = [across(marginsOf(child.box, 0)), across(insetsOf(child.box, 0))];
  const base = borderBoxSize(flexBasis, child, { whole: undefined, insets, ofKeyword: () => undefined }) ?? 0;
  const bounds = layout.widthConstraintOf(child);
  const hasAutoLeast = minWidth === 'auto' && !isScrollable(child);
  const least = hasAutoLeast ? autoLeast(bounds, layout.autoWidthsOf(child).least) : bounds.least;
  const flexed = (width: number): number =>
    (width - margins > base ? flexGrow : flexShrink) > 0 ? width : clamp(base, { least, most: bounds.most }) + margins;
  return { least: flexed(asBlock.least), most: flexed(asBlock.most) };
}

/** An item does not shrink below what its content needs, or below its own size if that is less. */
function autoLeast({ given = Infinity, least, most }: Constraint, needed: number): number {
  return Math.max(Math.min(needed, given, most), least);
}
