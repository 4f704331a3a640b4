// What all boxes have in common: their size from their properties and their content.
import { COST } from '../../base/costs.js';
import { obtain } from '../../base/maps.js';
import type { Typesetter } from '../../text/typesetter.js';
import { insetsOf, marginsOf } from '../style/edges.js';
import { TOP } from '../style/properties.js';
import { type Box, isScrollable } from '../tree/boxes.js';
import { distribution } from './align.js';
import { flex } from './flex.js';
import { flow } from './flow.js';
import type { BoxFragment, Constraint, Content, Formatter, Imposed, Layout, Space, Widths } from './fragments.js';
import { lines } from './lines.js';
import { fillsWidth, replaced } from './replaced.js';
import * as sizes from './sizes.js';
import { across, clamp, down, heightConstraintOf, proportionsOf } from './sizes.js';
import { table } from './table.js';
import { verticalIn } from './vertical.js';

/**
 * A flex item is laid out once to be measured, and again to be stretched. What a box's content comes to in a space
 * is remembered, so the tries do not multiply as such boxes nest.
 */
export class BoxLayout implements Layout {
  readonly typesetter: Typesetter;
  readonly #formatters: Readonly<Record<Box['kind'], Formatter>>;
  readonly #contentWidths = new Map<Box, Widths>();
  readonly #contents = new Map<Box, Map<string, Content>>();

  /** Vertical lines wrap at `pageHeight` where nothing else bounds them. */
  constructor(typesetter: Typesetter, pageHeight: number) {
    this.typesetter = typesetter;
    // A row is laid out by its table.
    this.#formatters = { flow, lines, flex, table, row: flow, cell: flow, replaced, vertical: verticalIn(pageHeight) };
  }

  widthsOf(box: Box): Widths {
    const constraint = this.widthConstraintOf(box);
    const { given } = constraint;
    const auto = this.autoWidthsOf(box);
    // An image whose size is a share of its parent's can be squeezed to nothing.
    const isSqueezable = box.replaced && [box.box.width, box.box.maxWidth].some((size) => typeof size === 'function');
    const least = isSqueezable ? constraint.least : clamp(given ?? auto.least, constraint);
    const most = clamp(given ?? auto.most, constraint);
    return box.kind === 'table'
      ? { least: Math.max(least, auto.least), most: Math.max(most, auto.least) }
      : { least, most };
  }

  autoWidthsOf(box: Box, within?: Space, imposedHeight?: number): Widths {
    const inset = across(insetsOf(box.box, within?.width ?? 0));
    const own = obtain(this.#contentWidths, box, () => this.#formatters[box.kind].widths(box, this));
    const content = sizes.widened(own, inset);
    const proportions = proportionsOf(box, within?.width ?? 0);
    if (!proportions) return content;
    const heights = heightConstraintOf(box, within);
    const height = imposedHeight ?? heights.given;
    if (height !== undefined) {
      const width = proportions.widthFor(clamp(height, heights));
      return { least: width, most: width };
    }
    const bounds = { least: proportions.widthFor(heights.least), most: proportions.widthFor(heights.most) };
    const most = within && fillsWidth(box) ? roomFor(box, within) : content.most;
    return { least: clamp(content.least, bounds), most: clamp(most, bounds) };
  }

  widthConstraintOf(box: Box, within?: Space): Constraint {
    const { width, minWidth, maxWidth } = box.box;
    const room = within && roomFor(box, within);
    return sizes.constraintOf([width, minWidth, maxWidth], box, {
      whole: within?.width,
      insets: across(insetsOf(box.box, within?.width ?? 0)),
      ofKeyword: (keyword) => {
        if (keyword === 'stretch') return room;
        const auto = this.autoWidthsOf(box, within);
        if (keyword === 'fit-content') return room === undefined ? undefined : clamp(room, auto);
        return keyword === 'min-content' ? auto.least : auto.most;
      },
    });
  }

  shrunkWidth(box: Box, within: Space): number {
    const constraint = this.widthConstraintOf(box, within);
    if (constraint.given !== undefined && box.kind !== 'table') return clamp(constraint.given, constraint);
    const auto = this.autoWidthsOf(box, within);
    const width = clamp(constraint.given ?? clamp(roomFor(box, within), auto), constraint);
    return box.kind === 'table' ? Math.max(width, auto.least) : width;
  }

  autoHeightOf(box: Box, within: Space, width: number): number {
    const inset = insetsOf(box.box, within.width);
    const content = this.#contentOf(box, { width: Math.max(width - across(inset), 0), height: undefined });
    return autoHeight(box, content.height + down(inset), proportionsOf(box, within.width)?.heightFor(width));
  }

  layOut(box: Box, within: Space, imposed: Imposed = {}): BoxFragment {
    this.typesetter.meter.budget.spend(COST.htmlBox);
    const inset = insetsOf(box.box, within.width);
    const width = imposed.width ?? this.#blockWidth(box, within);
    const constraint = heightConstraintOf(box, within);
    const proportional = proportionsOf(box, within.width)?.heightFor(width);
    const wanted = constraint.given ?? proportional;
    const settled = imposed.height ?? (wanted === undefined ? undefined : clamp(wanted, constraint));
    const isDefinite = settled !== undefined && !imposed.isHeightIndefinite;
    const space: Space = {
      width: Math.max(width - across(inset), 0),
      height: isDefinite ? Math.max(settled - down(inset), 0) : undefined,
      heights: sizes.widened(settled === undefined ? constraint : { least: settled, most: settled }, -down(inset)),
      lineClamp: box.kind === 'flow' && !box.containsMargins ? within.lineClamp : undefined,
    };
    // An anonymous box does not hide its parent from the percentages inside it.
    const content = this.#contentOf(box, box.kind === 'lines' ? { ...within, width: space.width } : space);
    const needed = content.height + down(inset);
    const own = imposed.height ?? clamp(constraint.given ?? autoHeight(box, needed, proportional), constraint);
    const height = box.kind === 'table' || box.kind === 'cell' ? Math.max(own, needed) : own;
    const [shiftShare] =
      box.kind === 'flow' ? distribution({ ...box.box.alignContent, isSafe: true }, 1, height - needed) : [0];
    return {
      box,
      width,
      height,
      inset,
      margin: marginsOf(box.box, within.width),
      content: box.marker ? this.#withMarker(content, box.marker, space.width) : content,
      contentTop: inset[TOP] + shiftShare * (height - needed),
      shift: sizes.shiftOf(box, within),
    };
  }

  #contentOf(box: Box, space: Space): Content {
    const { width, height, heights = sizes.UNBOUNDED, lineClamp } = space;
    const key = `${width} ${height ?? `${heights.least}-${heights.most}`} ${lineClamp?.lines} ${lineClamp?.isFollowed}`;
    const contents = obtain(this.#contents, box, () => new Map());
    return obtain(contents, key, () => {
      this.typesetter.meter.budget.spend(COST.htmlBox + box.children.length * COST.placedChild);
      return this.#formatters[box.kind].layOut(box, space, this);
    });
  }

  /** A block fills the width of its parent, unless something else says how wide it is. */
  #blockWidth(box: Box, within: Space): number {
    const followsHeight = proportionsOf(box, 0) && heightConstraintOf(box, within).given !== undefined;
    if (followsHeight || /table|replaced|vertical/.test(box.kind)) return this.shrunkWidth(box, within);
    const constraint = this.widthConstraintOf(box, within);
    return clamp(constraint.given ?? roomFor(box, within), constraint);
  }

  /** The marker stands outside the item, on its first baseline. */
  #withMarker(content: Content, marker: Box, width: number): Content {
    this.typesetter.meter.budget.spend(content.parts.length * COST.childVisit);
    const fragment = this.layOut(marker, { width: this.widthsOf(marker).most, height: undefined });
    const own = fragment.content.baselines?.[0] ?? 0;
    const x = marker.style.direction === 'rtl' ? width : -fragment.width;
    return {
      ...content,
      parts: [{ fragment, x, y: (content.baselines?.[0] ?? own) - own, isAtomic: true }, ...content.parts],
    };
  }
}

function roomFor({ box }: Box, within: Space): number {
  return within.width - across(marginsOf(box, within.width));
}

/** A box that keeps its proportions still grows to hold its content, unless it could scroll or has a least height. */
function autoHeight(box: Box, needed: number, proportional: number | undefined): number {
  if (proportional === undefined) return needed;
  return box.replaced || isScrollable(box) || box.box.minHeight !== 'auto'
    ? proportional
    : Math.max(proportional, needed);
}
