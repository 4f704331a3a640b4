// A table of rows and cells, without spans. Columns get width in proportion to how much their content can use.
import { RIGHT } from './box-style.js';
import type { Box, Content, Formatter, Laid, Layout, Part, Widths } from './boxes.js';
import { addBaselines, bordersOf, sum, widest } from './sizes.js';

/** Collapsed borders overlap. */
function spacingOf({ box, children }: Box): number {
  const cell = children[0]?.children[0];
  return box.collapsesBorders ? -(cell ? bordersOf(cell.box)[RIGHT] : 0) : box.borderSpacing;
}

function columnsOf(table: Box, layout: Layout): Widths[] {
  const columns: Widths[] = [];
  for (const row of table.children) {
    for (const [i, cell] of row.children.entries())
      columns[i] = widest([layout.widthsOf(cell), ...columns.slice(i, i + 1)]);
  }
  return columns;
}

function shareOut(columns: readonly Widths[], width: number): number[] {
  const [least, most] = [sum(columns.map((column) => column.least)), sum(columns.map((column) => column.most))];
  if (width >= most) return columns.map((column) => (most > 0 ? (column.most * width) / most : width / columns.length));
  const share = Math.max(width - least, 0) / (most - least || 1);
  return columns.map((column) => column.least + (column.most - column.least) * share);
}

export const table: Formatter = {
  widths(box, layout) {
    const columns = columnsOf(box, layout);
    const spacing = spacingOf(box) * (columns.length + 1);
    return {
      least: sum(columns.map(({ least }) => least)) + spacing,
      most: sum(columns.map(({ most }) => most)) + spacing,
    };
  },

  layOut(box, space, layout) {
    const spacing = spacingOf(box);
    const columns = columnsOf(box, layout);
    const widths = shareOut(columns, space.width - spacing * (columns.length + 1));
    const within = { width: space.width, height: undefined };
    const rows = box.children.map((row) => row.children.map((cell, i) => layout.layOut(cell, within, widths[i])));
    const heights = rows.map((cells) => cells.reduce((tallest, { height }) => Math.max(tallest, height), 0));
    const spare = Math.max((space.height ?? 0) - sum(heights) - spacing * (rows.length + 1), 0);

    const parts: Part[] = [];
    let baselines: Content['baselines'];
    let y = spacing;
    for (const [i, cells] of rows.entries()) {
      const row = rowOf(box.children[i], cells, heights[i] + spare / rows.length, spacing);
      parts.push({ laid: row, x: spacing, y });
      baselines = addBaselines(baselines, row, y);
      y += row.height + spacing;
    }
    return { height: y, parts, baselines };
  },
};

const NO_SIDES = [0, 0, 0, 0];

function rowOf(box: Box, cells: readonly Laid[], height: number, spacing: number): Laid {
  let x = 0;
  const parts = cells.map((cell) => {
    cell.height = height;
    x += cell.width + spacing;
    return { laid: cell, x: x - cell.width - spacing, y: 0 };
  });
  const content = { height, parts, baselines: cells[0] && addBaselines(undefined, cells[0], 0) };
  return { box, width: Math.max(x - spacing, 0), height, inset: NO_SIDES, margin: NO_SIDES, content };
}
