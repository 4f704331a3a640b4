// A table: columns get their widths, cells are laid out in them, and rows become as high as their cells need.
import { COST } from '../../base/costs.js';
import { TOP } from '../style/properties.js';
import type { Box, GridCell, TableGrid } from '../tree/boxes.js';
import type { Formatter, Laid, Placed, Space } from './laid.js';
import { baselineOf, down, heightConstraintOf, shiftOf, sum, widened } from './sizes.js';
import { columnsOf, inProportion, shareOut, widthsOfColumns } from './table-columns.js';

const NO_GRID: TableGrid = { cells: [], columnCount: 0, columnStyles: [] };
const NO_SIDES = [0, 0, 0, 0] as const;

interface LaidCell extends GridCell {
  readonly laid: Laid;
}

/** Where each track starts, and last where one more would. */
function startsOf(sizes: readonly number[], spacing: number): number[] {
  const starts = [spacing];
  for (const size of sizes) starts.push(starts[starts.length - 1] + size + spacing);
  return starts;
}

function spacingAcross({ box, grid = NO_GRID }: Box): number {
  return grid.columnCount > 0 ? box.borderSpacing[0] * (grid.columnCount + 1) : 0;
}

export const table: Formatter = {
  widths: (box, layout) => widened(widthsOfColumns(columnsOf(box, box.grid ?? NO_GRID, layout)), spacingAcross(box)),

  layOut(box, space, layout) {
    const { grid = NO_GRID, children: rows } = box;
    const [across, between] = box.box.borderSpacing;
    layout.typesetter.meter.budget.spend(sum(grid.cells.map((cell) => cell.rows + cell.columns)) * COST.tableSlot);
    const lefts = startsOf(shareOut(columnsOf(box, grid, layout), space.width - spacingAcross(box)), across);
    const within = { width: space.width, height: undefined };
    const cells = grid.cells.map((placed): LaidCell => {
      const width = lefts[placed.column + placed.columns] - lefts[placed.column] - across;
      return { ...placed, laid: layout.layOut(placed.cell, within, { width }) };
    });
    const ascents = rows.map(() => 0);
    for (const { row, laid } of cells) ascents[row] = Math.max(ascents[row], ascentOf(laid) ?? 0);
    const tops = startsOf(rowHeights(box, cells, ascents, space), between);

    const cellsByRow = rows.map((): Placed[] => []);
    for (const { laid, row, rows: count, column } of cells) {
      const x = box.style.direction === 'rtl' ? space.width - lefts[column] - laid.width : lefts[column];
      cellsByRow[row].push({
        laid: aligned(laid, tops[row + count] - tops[row] - between, ascents[row]),
        x: x - across,
        y: 0,
      });
    }
    const parts = rows.map((row, i): Placed => {
      const height = tops[i + 1] - tops[i] - between;
      const content = { height, parts: cellsByRow[i] };
      const size = { width: Math.max(space.width - 2 * across, 0), height };
      const laid = {
        box: row,
        ...size,
        inset: NO_SIDES,
        margin: NO_SIDES,
        content,
        contentTop: 0,
        shift: shiftOf(row, within),
      };
      return { laid, x: across, y: tops[i] };
    });
    const first = cellsByRow[0]?.[0]?.laid;
    const baseline = first && between + (ascents[0] || (baselineOf(first, 'first') ?? first.height));
    return {
      height: rows.length > 0 ? tops[rows.length] : 0,
      parts,
      baselines: baseline ? [baseline, baseline] : undefined,
    };
  },
};

/** From the top of a cell to its baseline, if it is aligned by that. */
function ascentOf(laid: Laid): number | undefined {
  if (/^(?:top|middle|bottom)$/.test(`${laid.box.box.verticalAlign}`)) return undefined;
  return baselineOf(laid, 'first') ?? laid.inset[TOP] + laid.content.height;
}

function aligned(laid: Laid, height: number, rowAscent: number): Laid {
  const ascent = ascentOf(laid);
  const free = height - down(laid.inset) - laid.content.height;
  const { verticalAlign } = laid.box.box;
  const share = verticalAlign === 'middle' ? 0.5 : Number(verticalAlign === 'bottom');
  return { ...laid, height, contentTop: laid.inset[TOP] + (ascent === undefined ? share * free : rowAscent - ascent) };
}

/** What cells that span rows lack, and then what the table does, is shared by the rows that were given no height. */
function rowHeights(
  { children: rows, box }: Box,
  cells: readonly LaidCell[],
  ascents: readonly number[],
  space: Space,
): number[] {
  const spacing = box.borderSpacing[1];
  const given = rows.map((row) => heightConstraintOf(row, space).given);
  const heights = given.map((height) => height ?? 0);
  const isFixed = given.map((height) => height !== undefined);
  const grow = (first: number, count: number, total: number): void => {
    const all = Array.from({ length: count }, (_, i) => first + i);
    const lack = total - spacing * (count - 1) - sum(all.map((i) => heights[i]));
    const free = all.filter((i) => !isFixed[i]);
    const takers = free.length > 0 ? free : all;
    const extras = inProportion(
      lack,
      takers.map((i) => heights[i]),
    );
    if (lack > 0) for (const [k, i] of takers.entries()) heights[i] += extras[k];
  };
  for (const { row, rows: count, laid } of cells.toSorted((a, b) => a.rows - b.rows)) {
    const ascent = ascentOf(laid);
    const needed = down(laid.inset) + laid.content.height + (ascent === undefined ? 0 : ascents[row] - ascent);
    grow(row, count, Math.max(laid.height, needed));
    isFixed[row] ||= count === 1 && typeof laid.box.box.height === 'number';
  }
  grow(0, rows.length, (space.height ?? space.heights?.least ?? 0) - 2 * spacing);
  return heights;
}
