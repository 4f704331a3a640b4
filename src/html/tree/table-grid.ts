// Which slots of a table each cell takes, and which border wins where neighbours share one.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { TRANSPARENT } from '../../scene/paint.js';
import { attribute } from '../../xml/tree.js';
import type { BoxStyle } from '../style/box-style.js';
import { edgesOf } from '../style/edges.js';
import { BOTTOM, LEFT, mapSides, RIGHT, type Sides, TOP } from '../style/properties.js';
import { BORDER_STYLES } from '../style/values.js';
import { anonymous, boxOf, wrapStrays } from './anonymous.js';
import type { Box, Edge, GridCell, Styled } from './boxes.js';

/** HTML's own bound. */
const MOST_COLUMNS_SPANNED = 1000;
const ALL_SIDES: Sides<number> = [TOP, RIGHT, BOTTOM, LEFT];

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
  const { cells, slots, columnCount } = placeCells(rows, budget);
  const grid = {
    cells,
    columnCount,
    columnStyles: children.filter(isColumn).flatMap((column) => columnStyles(column, budget)),
  };
  return styled.box.borderCollapse === 'collapse' ? collapseBorders({ ...table, grid }, slots) : { ...table, grid };
}

function isColumn({ box }: Box): boolean {
  return box.display.startsWith('table-column');
}

function columnStyles(column: Box, budget: Budget): BoxStyle[] {
  if (column.children.some(isColumn))
    return column.children.filter(isColumn).flatMap((inner) => columnStyles(inner, budget));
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

/** The cell in each column of each row. */
type Slots = (GridCell | undefined)[][];

/** Each cell takes the first free slot of its row. It spans no rows beyond its group, and `rowspan="0"` spans all. */
function placeCells(rows: readonly Box[], budget: Budget): { cells: GridCell[]; slots: Slots; columnCount: number } {
  const slots: Slots = rows.map(() => []);
  const cells: GridCell[] = [];
  let [columnCount, groupEnd] = [0, 0];
  for (const [row, { children, span }] of rows.entries()) {
    while (groupEnd < rows.length && (groupEnd <= row || rows[groupEnd].span === span)) groupEnd++;
    let column = 0;
    for (const cell of children) {
      while (slots[row][column]) column++;
      const columns = spanOf(cell, 'colspan', MOST_COLUMNS_SPANNED) || 1;
      const placed = { cell, row, column, columns, rows: spanOf(cell, 'rowspan', groupEnd - row) || groupEnd - row };
      budget.spend(placed.rows * columns * COST.tableSlot);
      for (const line of slots.slice(row, row + placed.rows))
        for (let i = 0; i < columns; i++) line[column + i] = placed;
      cells.push(placed);
      columnCount = Math.max(columnCount, column + columns);
    }
  }
  return { cells, slots, columnCount };
}

/** `hidden` beats all, then the wider border wins, then the stronger style, then the one that comes first. */
function strongest(edges: readonly Edge[]): Edge {
  const strength = ({ style, width }: Edge): number =>
    style === 'hidden' ? Infinity : width * BORDER_STYLES.length + BORDER_STYLES.indexOf(style);
  return edges.reduce((best, edge) => (strength(edge) > strength(best) ? edge : best));
}

/** Neighbours each make room for half of the border between them, and the table for the outer halves. */
function collapseBorders(table: Box & Required<Pick<Box, 'grid'>>, slots: Slots): Box {
  const { children: rows, grid } = table;
  const outermost = [0, 0, 0, 0];
  const cells = grid.cells.map((placed) => {
    const { cell, row, column } = placed;
    const [below, after] = [row + placed.rows, column + placed.columns];
    const beside = (at: number): Slots[number] => slots.slice(row, below).map((line) => line[at]);
    const neighbours = [
      slots[row - 1]?.slice(column, after),
      beside(after),
      slots[below]?.slice(column, after),
      beside(column - 1),
    ];
    const isOuter = [row === 0, after === grid.columnCount, below === rows.length, column === 0];
    const rowsAt = [[rows[row - 1], rows[row]], [], [rows[below - 1], rows[below]], []];
    const edges = mapSides(edgesOf(cell), (own, side) => {
      const others = [...new Set(neighbours[side])].filter((other) => other !== undefined);
      const facing = others.map((other) => edgesOf(other.cell)[(side + 2) % 4]);
      const ofRows = rowsAt[side].flatMap((line, i) => (line ? [edgesOf(line)[i === 0 ? BOTTOM : TOP]] : []));
      const ofTable = isOuter[side] ? [edgesOf(rows[row])[side], edgesOf(table)[side]] : [];
      const edge = strongest([
        ...(side === TOP || side === LEFT ? [...facing, own] : [own, ...facing]),
        ...ofRows,
        ...ofTable,
      ]);
      if (isOuter[side]) outermost[side] = Math.max(outermost[side], edge.width);
      return { edge, isDrawn: drawsSide(placed, side, others) };
    });
    const sharedEdges = mapSides(edges, ({ edge, isDrawn }) => (isDrawn ? edge : { ...edge, style: 'none' as const }));
    return {
      ...placed,
      cell: {
        ...cell,
        box: withRoomFor(
          cell.box,
          edges.map(({ edge }) => edge.width),
        ),
        sharedEdges,
      },
    };
  });
  const box = { ...withRoomFor(table.box, outermost), padding: [0, 0, 0, 0] as const, borderSpacing: [0, 0] as const };
  return { ...table, box, grid: { ...grid, cells } };
}

/** Of two neighbours the earlier draws the border between them, unless it has several neighbours on that side. */
function drawsSide(own: GridCell, side: number, neighbours: readonly GridCell[]): boolean {
  if (side === RIGHT || side === BOTTOM) return neighbours.length <= 1;
  const [start, length] = side === TOP ? (['column', 'columns'] as const) : (['row', 'rows'] as const);
  const overhangs = (other: GridCell): boolean =>
    other[start] < own[start] || other[start] + other[length] > own[start] + own[length];
  return neighbours.length === 0 || neighbours.some(overhangs);
}

function withRoomFor(box: BoxStyle, widths: readonly number[]): BoxStyle {
  return {
    ...box,
    borderWidth: mapSides(ALL_SIDES, (side) => widths[side] / 2),
    borderStyle: mapSides(ALL_SIDES, () => 'solid'),
    borderColor: mapSides(ALL_SIDES, () => TRANSPARENT),
    radii: mapSides(ALL_SIDES, () => [0, 0]),
  };
}
