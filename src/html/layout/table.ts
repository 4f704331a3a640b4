// A table: columns get their widths, cells are laid out in them, and rows become as high as their cells need.
import { COST } from '../../base/costs.js';
import { TOP } from '../style/properties.js';
import type { Box, GridCell, TableGrid } from '../tree/boxes.js';
import type { BoxFragment, Formatter, Placed, Space } from './fragments.js';
import { baselineOf, down, heightConstraintOf, shiftOf, sum, widened } from './sizes.js';
import { columnsOf, inProportion, shareOut, widthsOfColumns } from './table-columns.js';

const NO_GRID: TableGrid = { cells: [], columnCount: 0, columnStyles: [] };
const NO_SIDES = [0, 0, 0, 0] as const;

interface CellFragment extends GridCell {
  readonly fragment: BoxFragment;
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
    const cells = grid.cells.map((placed): CellFragment => {
      const width = lefts[placed.column + placed.columns] - lefts[placed.column] - across;
      return { ...placed, fragment: layout.layOut(placed.cell, within, { width }) };
    });
    const ascents = rows.map(() => 0);
    for (const { row, fragment } of cells) ascents[row] = Math.max(ascents[row], ascentOf(fragment) ?? 0);
    const tops = startsOf(rowHeights(box, cells, ascents, space), between);

    const cellsByRow = rows.map((): Placed[] => []);
    for (const { fragment, row, rows: count, column } of cells) {
      const x = box.style.direction === 'rtl' ? space.width - lefts[column] - fragment.width : lefts[column];
      cellsByRow[row].push({
        fragment: aligned(fragment, tops[row + count] - tops[row] - between, ascents[row]),
        x: x - across,
        y: 0,
      });
    }
    const parts = rows.map((row, i): Placed => {
      const height = tops[i + 1] - tops[i] - between;
      const content = { height, parts: cellsByRow[i] };
      const size = { width: Math.max(space.width - 2 * across, 0), height };
      const fragment = {
        box: row,
        ...size,
        inset: NO_SIDES,
        margin: NO_SIDES,
        content,
        contentTop: 0,
        shift: shiftOf(row, within),
      };
      return { fragment, x: across, y: tops[i] };
    });
    const first = cellsByRow[0]?.[0]?.fragment;
    const baseline = first && between + (ascents[0] || (baselineOf(first, 'first') ?? first.height));
    return {
      height: rows.length > 0 ? tops[rows.length] : 0,
      parts,
      baselines: baseline ? [baseline, baseline] : undefined,
    };
  },
};

/** From the top of a cell to its baseline, if it is aligned by that. */
function ascentOf(fragment: BoxFragment): number | undefined {
  if (/^(?:top|middle|bottom)$/.test(`${fragment.box.box.verticalAlign}`)) return undefined;
  return baselineOf(fragment, 'first') ?? fragment.inset[TOP] + fragment.content.height;
}

function aligned(fragment: BoxFragment, height: number, rowAscent: number): BoxFragment {
  const ascent = ascentOf(fragment);
  const free = height - down(fragment.inset) - fragment.content.height;
  const { verticalAlign } = fragment.box.box;
  const share = verticalAlign === 'middle' ? 0.5 : Number(verticalAlign === 'bottom');
  return {
    ...fragment,
    height,
    contentTop: fragment.inset[TOP] + (ascent === undefined ? share * free : rowAscent - ascent),
  };
}

/** What cells that span rows lack, and then what the table does, is shared by the rows that were given no height. */
function rowHeights(
  { children: rows, box }: Box,
  cells: readonly CellFragment[],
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
  for (const { row, rows: count, fragment } of cells.toSorted((a, b) => a.rows - b.rows)) {
    const ascent = ascentOf(fragment);
    const needed = down(fragment.inset) + fragment.content.height + (ascent === undefined ? 0 : ascents[row] - ascent);
    grow(row, count, Math.max(fragment.height, needed));
    isFixed[row] ||= count === 1 && typeof fragment.box.box.height === 'number';
  }
  grow(0, rows.length, (space.height ?? space.heights?.least ?? 0) - 2 * spacing);
  return heights;
}
