// Which slots of a table each cell takes.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { attribute } from '../../xml/tree.js';
import type { BoxStyle } from '../style/box-style.js';
import { anonymous, boxOf, wrapStrays } from './anonymous.js';
import type { Box, GridCell, Styled } from './boxes.js';
import { collapseBorders } from './table-borders.js';

/** HTML's own bound. */
const MOST_COLUMNS_SPANNED = 1000;

/** Makes a box, with what is missing of table, row and cell, so that each stands in the one before. */
export function withTableParts(styled: Styled, kind: Box['kind'], children: readonly Box[], budget: Budget): Box {
  const wrapped = (isStray: (box: Box) => boolean, wrapper: Box['kind'], boxes = children): Box[] =>
    wrapStrays(boxes, isStray, (strays) => withTableParts(anonymous(styled), wrapper, strays, budget));
  if (kind === 'row')
    return boxOf(
      styled,
      kind,
      wrapped((child) => child.kind !== 'cell', 'cell'),
    );
  if (kind !== 'table')
    return boxOf(
      styled,
      kind,
      wrapped((child) => child.kind === 'row' || child.kind === 'cell', 'table'),
    );
  const rows = wrapped(
    (child) => child.kind !== 'row',
    'row',
    children.filter((child) => !isColumn(child)),
  );
  const table = boxOf(
    styled,
    kind,
    rows.sort((a, b) => placeOfGroup(a) - placeOfGroup(b)),
  );
  const columnStyles = children.filter(isColumn).flatMap((column) => stylesOfColumn(column, budget));
  const placed = placeCells(rows, budget);
  const cells = columnStyles.length > 0 || styled.box.tableLayout === 'fixed' ? placed : withoutEmptyColumns(placed);
  const grid = { cells, columnCount: columnCountOf(cells), columnStyles };
  return styled.box.borderCollapse === 'collapse' ? collapseBorders(table, grid) : { ...table, grid };
}

function isColumn({ box }: Box): boolean {
  return box.display.startsWith('table-column');
}

function stylesOfColumn(column: Box, budget: Budget): BoxStyle[] {
  if (column.children.some(isColumn))
    return column.children.filter(isColumn).flatMap((inner) => stylesOfColumn(inner, budget));
  const span = spanOf(column, 'span', MOST_COLUMNS_SPANNED) || 1;
  budget.spend(span * COST.tableSlot);
  return Array.from({ length: span }, () => column.box);
}

function placeOfGroup({ span }: Box): number {
  return span?.box.display === 'table-header-group' ? -1 : Number(span?.box.display === 'table-footer-group');
}

function spanOf({ element }: Box, name: string, most: number): number {
  const span = /^(?:t[dh]|col)/.test(element.name) ? Number.parseInt(attribute(element, name) ?? '', 10) : 1;
  return span >= 0 ? Math.min(span, most) : 1;
}

/** Each cell takes the first free slot of its row. It spans no rows beyond its group, and `rowspan="0"` spans all. */
function placeCells(rows: readonly Box[], budget: Budget): GridCell[] {
  /** For each column, the first row in which it is free. */
  const freeFrom: number[] = [];
  const cells: GridCell[] = [];
  let groupEnd = 0;
  for (const [row, { children, span }] of rows.entries()) {
    while (groupEnd < rows.length && (groupEnd <= row || rows[groupEnd].span === span)) groupEnd++;
    let column = 0;
    for (const cell of children) {
      while (freeFrom[column] > row) column++;
      const columns = spanOf(cell, 'colspan', MOST_COLUMNS_SPANNED) || 1;
      const placed = { cell, row, column, columns, rows: spanOf(cell, 'rowspan', groupEnd - row) || groupEnd - row };
      budget.spend(placed.rows * columns * COST.tableSlot);
      for (const end = column + columns; column < end; column++) freeFrom[column] = row + placed.rows;
      cells.push(placed);
    }
  }
  return cells;
}

/** A column in which no cell starts is one with the column before it. */
function withoutEmptyColumns(cells: readonly GridCell[]): GridCell[] {
  const starts = new Set(cells.map(({ column }) => column));
  const ranks = [0];
  for (let i = 0, count = columnCountOf(cells); i < count; i++) ranks.push(ranks[i] + Number(starts.has(i)));
  return cells.map((cell) => ({
    ...cell,
    column: ranks[cell.column],
    columns: ranks[cell.column + cell.columns] - ranks[cell.column],
  }));
}

function columnCountOf(cells: readonly GridCell[]): number {
  return cells.reduce((count, { column, columns }) => Math.max(count, column + columns), 0);
}
