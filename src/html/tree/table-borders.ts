// `border-collapse`: which border wins where neighbours share one, after CSS 2 §17.6.2.
import { TRANSPARENT } from '../../scene/paint.js';
import type { BoxStyle } from '../style/box-style.js';
import { edgesOf } from '../style/edges.js';
import { BOTTOM, LEFT, mapSides, RIGHT, type Sides, TOP } from '../style/properties.js';
import { BORDER_STYLES } from '../style/values.js';
import type { Box, Edge, GridCell, TableGrid } from './boxes.js';

/** The cell in each column of each row. */
type Slots = (GridCell | undefined)[][];

/** Neighbours each make room for half of the border between them, and the table for the outer halves. */
export function collapseBorders(table: Box, grid: TableGrid): Box {
  const rows = table.children;
  const slots = slotsOf(grid.cells, rows.length);
  const outermost: [number, number, number, number] = [0, 0, 0, 0];
  const cells = grid.cells.map((placed) => {
    const { cell, row, column } = placed;
    const below = row + placed.rows;
    const isOuter = [row === 0, column + placed.columns === grid.columnCount, below === rows.length, column === 0];
    const neighbours = neighboursOf(placed, slots);
    const edges = mapSides(edgesOf(cell), (own, side) => {
      const facing = neighbours[side].map((other) => edgesOf(other.cell)[opposite(side)]);
      const rivals = side === TOP || side === LEFT ? [...facing, own] : [own, ...facing];
      if (side === TOP || side === BOTTOM) {
        const next = side === TOP ? row : below;
        if (next > 0) rivals.push(edgesOf(rows[next - 1])[BOTTOM]);
        if (next < rows.length) rivals.push(edgesOf(rows[next])[TOP]);
      }
      if (!isOuter[side]) return strongest(rivals);
      const edge = strongest([
        ...rivals,
        ...(side === LEFT || side === RIGHT ? [edgesOf(rows[row])[side]] : []),
        edgesOf(table)[side],
      ]);
      outermost[side] = Math.max(outermost[side], edge.width);
      return edge;
    });
    const sharedEdges = mapSides(
      edges,
      (edge, side): Edge => (drawsSide(placed, side, neighbours[side]) ? edge : { ...edge, style: 'none' }),
    );
    const box = withRoomFor(
      cell.box,
      mapSides(edges, ({ width }) => width),
    );
    return { ...placed, cell: { ...cell, box, sharedEdges } };
  });
  const box = { ...withRoomFor(table.box, outermost), padding: [0, 0, 0, 0] as const, borderSpacing: [0, 0] as const };
  return { ...table, box, grid: { ...grid, cells } };
}

function opposite(side: number): number {
  return (side + 2) % 4;
}

function slotsOf(cells: readonly GridCell[], rowCount: number): Slots {
  const slots: Slots = Array.from({ length: rowCount }, () => []);
  for (const cell of cells) {
    for (const line of slots.slice(cell.row, cell.row + cell.rows))
      for (let i = 0; i < cell.columns; i++) line[cell.column + i] = cell;
  }
  return slots;
}

function neighboursOf({ row, column, rows, columns }: GridCell, slots: Slots): Sides<GridCell[]> {
  const inRow = (at: number): Slots[number] => slots[at]?.slice(column, column + columns) ?? [];
  const inColumn = (at: number): Slots[number] => slots.slice(row, row + rows).map((line) => line[at]);
  const around = [inRow(row - 1), inColumn(column + columns), inRow(row + rows), inColumn(column - 1)] as const;
  return mapSides(around, (cells) => [...new Set(cells)].filter((cell) => cell !== undefined));
}

/** `hidden` beats all, then the wider border wins, then the stronger style, then the one that comes first. */
function strongest(edges: readonly Edge[]): Edge {
  const strength = ({ style, width }: Edge): number =>
    style === 'hidden' ? Infinity : width * BORDER_STYLES.length + BORDER_STYLES.indexOf(style);
  return edges.reduce((best, edge) => (strength(edge) > strength(best) ? edge : best));
}

/** Of two neighbours the earlier draws the border between them, unless it has several neighbours on that side. */
function drawsSide(own: GridCell, side: number, neighbours: readonly GridCell[]): boolean {
  if (side === RIGHT || side === BOTTOM) return neighbours.length <= 1;
  const [start, length] = side === TOP ? (['column', 'columns'] as const) : (['row', 'rows'] as const);
  const overhangs = (other: GridCell): boolean =>
    other[start] < own[start] || other[start] + other[length] > own[start] + own[length];
  return neighbours.length === 0 || neighbours.some(overhangs);
}

function withRoomFor(box: BoxStyle, widths: Sides<number>): BoxStyle {
  return {
    ...box,
    borderWidth: mapSides(widths, (width) => width / 2),
    borderStyle: mapSides(widths, () => 'solid'),
    borderColor: mapSides(widths, () => TRANSPARENT),
    radii: mapSides(widths, () => [0, 0]),
  };
}
