// The widths of a table's columns, after CSS Tables §3.8 and §3.9.
import { resolve } from '../../css/values/quantity.js';
import type { Size } from '../style/values.js';
import type { Box, TableGrid } from '../tree/boxes.js';
import type { Layout, Widths } from './fragments.js';
import { clamp, largest, sum } from './sizes.js';

export interface Column {
  least: number;
  most: number;
  /** The share of the table that a percentage asks for. */
  share: number;
  /** Whether it was given a width. */
  isFixed: boolean;
}

function shareOf(width: Size): number {
  return typeof width === 'function' ? Math.max(resolve(width, 1), 0) : 0;
}

/** With `table-layout: fixed`, only widths that are given count, and of those only the first row's. */
export function columnsOf({ box }: Box, { cells, columnCount, columnStyles }: TableGrid, layout: Layout): Column[] {
  const ignoresContent = box.tableLayout === 'fixed' && box.width !== 'auto';
  const columns = Array.from({ length: columnCount }, (_, i): Column => {
    const width = columnStyles[i]?.width ?? 'auto';
    const given = typeof width === 'number' ? width : 0;
    return { least: ignoresContent ? given : 0, most: given, share: shareOf(width), isFixed: given > 0 };
  });
  const counted = cells.filter(({ row }) => row === 0 || !ignoresContent).sort((a, b) => a.columns - b.columns);
  for (const { cell, column, columns: count } of counted) {
    const bounds = layout.widthConstraintOf(cell);
    const auto = ignoresContent ? { least: bounds.given ?? 0, most: 0 } : layout.autoWidthsOf(cell);
    const least = ignoresContent ? auto.least : clamp(auto.least, bounds);
    const most = ignoresContent ? least : Math.max(clamp(bounds.given ?? auto.most, bounds), least);
    const spanned = columns.slice(column, column + count);
    const spacing = box.borderSpacing[0] * (count - 1);
    const [first] = spanned;
    if (count > 1) {
      grow(spanned, 'least', least - spacing);
      grow(spanned, 'most', most - spacing);
      grow(spanned, 'share', shareOf(cell.box.width));
    } else {
      const isFixed = bounds.given !== undefined;
      // A width that is given outranks what the content of other cells would like.
      first.most = isFixed === first.isFixed ? Math.max(first.most, most) : isFixed ? most : first.most;
      first.least = Math.max(first.least, least);
      first.share = Math.max(first.share, shareOf(cell.box.width));
      first.isFixed ||= isFixed;
    }
    for (const each of spanned) each.most = Math.max(each.most, each.least);
  }
  let shareLeft = 1;
  for (const column of columns) {
    column.share = Math.min(column.share, shareLeft);
    shareLeft -= column.share;
  }
  return columns;
}

/** Makes columns that a cell spans add up to at least `total`, each growing in proportion to its content. */
function grow(columns: readonly Column[], measure: 'least' | 'most' | 'share', total: number): void {
  const lack = total - sum(columns.map((column) => column[measure]));
  const extras = inProportion(
    lack,
    columns.map(({ most }) => most),
  );
  if (lack > 0) for (const [i, column] of columns.entries()) column[measure] += extras[i];
}

/** Equally, if all the weights are zero. */
export function inProportion(amount: number, weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => (total > 0 ? (amount * weight) / total : amount / weights.length));
}

/** Stands for a table whose percentages leave no share for its other columns. It takes all the room that there is. */
const VERY_WIDE = 1e6;

/** A table is wide enough that each column with a percentage has that share, and the others fit in the rest. */
export function widthsOfColumns(columns: readonly Column[]): Widths {
  const shareLeft = 1 - sum(columns.map(({ share }) => share));
  const others = sum(columns.map(({ share, most }) => (share > 0 ? 0 : most)));
  const forShares = columns.map(({ share, most }) => (share > 0 ? most / share : 0));
  const forOthers = others > 0 ? Math.min(others / Math.max(shareLeft, 0), VERY_WIDE) : 0;
  return {
    least: sum(columns.map(({ least }) => least)),
    most: largest([sum(columns.map(({ most }) => most)), forOthers, ...forShares]),
  };
}

/** Room goes first to percentages, then to widths that are given, then to content. Between two stages it is interpolated. */
export function shareOut(columns: readonly Column[], width: number): number[] {
  const stageOf = (isFull: (column: Column) => boolean): number[] =>
    columns.map((column) =>
      column.share > 0 ? Math.max(column.share * width, column.least) : isFull(column) ? column.most : column.least,
    );
  let lower = columns.map(({ least }) => least);
  for (const upper of [stageOf(() => false), stageOf(({ isFixed }) => isFixed), stageOf(() => true)]) {
    const [from, to] = [sum(lower), sum(upper)];
    if (width <= to)
      return lower.map((least, i) => least + (upper[i] - least) * (Math.max(width - from, 0) / (to - from) || 0));
    lower = upper;
  }
  const kinds: ((column: Column) => boolean)[] = [
    ({ share, isFixed }) => share === 0 && !isFixed,
    ({ share }) => share === 0,
  ];
  const takesRest = kinds.find((isOfKind) => columns.some(isOfKind)) ?? (() => true);
  const takers = [...columns.keys()].filter((i) => takesRest(columns[i]));
  const extras = inProportion(
    width - sum(lower),
    takers.map((i) => lower[i]),
  );
  for (const [k, i] of takers.entries()) lower[i] += extras[k];
  return lower;
}
