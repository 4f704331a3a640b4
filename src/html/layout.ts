// What all boxes have in common: their size from their properties and their content.
import { COST } from '../base/costs.js';
import type { Typesetter } from '../text/typesetter.js';
import { BOTTOM, TOP } from './box-style.js';
import type { Box, Content, Formatter, Laid, Layout, Space, Widths } from './boxes.js';
import { flex } from './flex.js';
import { collapseMargins, flow } from './flow.js';
import { lines } from './lines.js';
import { across, constraintOf, down, insetsOf, marginsOf } from './sizes.js';
import { table } from './table.js';

/** A row is laid out by its table. */
const FORMATTERS: Readonly<Record<Box['kind'], Formatter>> = { flow, lines, flex, table, row: flow, cell: flow };

/** Each box is measured at most once and laid out once, so the time is linear however they nest. */
export class BoxLayout implements Layout {
  readonly typesetter: Typesetter;
  readonly #contentWidths = new Map<Box, Widths>();

  constructor(typesetter: Typesetter) {
    this.typesetter = typesetter;
  }

  contentWidthsOf(box: Box): Widths {
    let widths = this.#contentWidths.get(box);
    if (!widths) {
      const { least, most } = FORMATTERS[box.kind].widths(box, this);
      const insets = across(insetsOf(box.box, 0));
      widths = { least: least + insets, most: most + insets };
      this.#contentWidths.set(box, widths);
    }
    return widths;
  }

  widthsOf(box: Box): Widths {
    const { given, clamp } = constraintOf(box, 'width', undefined, across(insetsOf(box.box, 0)));
    const { least, most } = this.contentWidthsOf(box);
    // Tables and cells grow rather than let their content overflow.
    const fixed = given !== undefined && isTabular(box) ? Math.max(given, least) : given;
    return { least: clamp(box.kind === 'cell' ? least : (fixed ?? least)), most: clamp(fixed ?? most) };
  }

  shrunkWidth(box: Box, within: Space): number {
    const { given, clamp } = constraintOf(box, 'width', within.width, across(insetsOf(box.box, within.width)));
    const { least, most } = this.contentWidthsOf(box);
    const width = clamp(
      given ?? Math.min(Math.max(within.width - across(marginsOf(box.box, within.width)), least), most),
    );
    return box.kind === 'table' ? Math.max(width, least) : width;
  }

  layOut(box: Box, within: Space, width = this.#usedWidth(box, within), forcedHeight?: number): Laid {
    this.typesetter.meter.budget.spend(COST.htmlBox);
    const inset = insetsOf(box.box, within.width);
    const { given = forcedHeight, clamp } = constraintOf(box, 'height', within.height, down(inset));
    const space = {
      width: Math.max(width - across(inset), 0),
      height: given === undefined ? undefined : clamp(given) - down(inset),
    };
    // An anonymous box does not hide the height of its parent from the percentages inside it.
    const content = FORMATTERS[box.kind].layOut(
      box,
      box.kind === 'lines' ? { ...space, height: within.height } : space,
      this,
    );
    const needed = content.height + down(inset);
    const height = isTabular(box) ? Math.max(clamp(given ?? 0), needed) : clamp(given ?? needed);
    const margin = marginsOf(box.box, within.width);
    margin[TOP] = collapseMargins(margin[TOP], content.margins?.[0] ?? 0);
    margin[BOTTOM] = collapseMargins(margin[BOTTOM], content.margins?.[1] ?? 0);
    return {
      box,
      width,
      height,
      inset,
      margin,
      content: box.marker ? this.#withMarker(content, box.marker, space.width) : content,
    };
  }

  #usedWidth(box: Box, within: Space): number {
    if (box.kind === 'table') return this.shrunkWidth(box, within);
    const { given, clamp } = constraintOf(box, 'width', within.width, across(insetsOf(box.box, within.width)));
    return clamp(given ?? within.width - across(marginsOf(box.box, within.width)));
  }

  /** The marker stands outside the item, on its first baseline. */
  #withMarker(content: Content, marker: Box, width: number): Content {
    const laid = this.layOut(marker, { width: this.widthsOf(marker).most, height: undefined });
    const own = laid.content.baselines?.[0] ?? 0;
    const x = marker.style.direction === 'rtl' ? width : -laid.width;
    return { ...content, parts: [{ laid, x, y: (content.baselines?.[0] ?? own) - own }, ...content.parts] };
  }
}

function isTabular({ kind }: Box): boolean {
  return kind === 'table' || kind === 'cell';
}
