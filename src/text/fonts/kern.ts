// The `kern` table, which is all the kerning that older fonts such as Verdana and Trebuchet MS have.
// Our build of HarfBuzz reads only its successor, GPOS.
import { firstWhere } from '../../base/search.js';

/** How much to add between two glyphs, in ems. */
export type Kerning = (left: number, right: number) => number;

const PAIR_BYTES = 6;
/** The coverage field of a list of horizontal pairs, in Microsoft's and in Apple's version of the table. */
const [MICROSOFT_PAIRS, APPLE_PAIRS] = [1, 0];

/** Reads the first subtable, which is the only one that Windows uses. `unit` is the font's unit in ems. */
export function readKerning(table: DataView, unit: number): Kerning | undefined {
  if (table.byteLength < 24) return undefined;
  const isApple = table.getUint16(0) === 1;
  const start = isApple ? 16 : 10;
  if (isApple ? table.getUint16(12) !== APPLE_PAIRS : table.getUint16(8) !== MICROSOFT_PAIRS) return undefined;
  const pairs = start + 8;
  const count = Math.min(table.getUint16(start), Math.floor((table.byteLength - pairs) / PAIR_BYTES));
  return (left, right) => {
    const key = left * 0x10000 + right;
    const index = firstWhere(count, (i) => table.getUint32(pairs + i * PAIR_BYTES) >= key);
    const at = pairs + index * PAIR_BYTES;
    return index < count && table.getUint32(at) === key ? table.getInt16(at + 4) * unit : 0;
  };
}
