// The OpenType `name` table.
import { fromMacRoman } from './cmap.js';

export interface FaceNames {
  /** The name to show: the English typographic family where there is one. */
  readonly family: string;
  /** Every family name, in every language. */
  readonly families: readonly string[];
  /** Full and PostScript names, which pick out one face. */
  readonly fullNames: readonly string[];
}

const [FAMILY, FULL_NAME, POSTSCRIPT_NAME, TYPOGRAPHIC_FAMILY] = [1, 4, 6, 16];
const WANTED = [FAMILY, FULL_NAME, POSTSCRIPT_NAME, TYPOGRAPHIC_FAMILY];
const MACINTOSH = 1;
const US_ENGLISH = 0x409;
const LONGEST_NAME = 256;
const MOST_NAMES = 256;

interface NameRecord {
  readonly id: number;
  readonly isEnglish: boolean;
  readonly text: string;
}

export function readNames(table: DataView | undefined): FaceNames {
  const records = table ? readRecords(table).sort((a, b) => Number(b.isEnglish) - Number(a.isEnglish)) : [];
  const named = (id: number): string[] => records.filter((record) => record.id === id).map(({ text }) => text);
  const families = [...new Set([...named(TYPOGRAPHIC_FAMILY), ...named(FAMILY)])];
  const fullNames = [...new Set([...named(FULL_NAME), ...named(POSTSCRIPT_NAME)])];
  return { family: families[0] ?? fullNames[0] ?? '', families, fullNames };
}

function readRecords(table: DataView): NameRecord[] {
  const records: NameRecord[] = [];
  const storage = table.getUint16(4);
  for (let i = 0, at = 6; i < table.getUint16(2) && records.length < MOST_NAMES; i++, at += 12) {
    const id = table.getUint16(at + 6);
    if (!WANTED.includes(id)) continue;
    const isMac = table.getUint16(at) === MACINTOSH;
    const isEnglish = table.getUint16(at + 4) === (isMac ? 0 : US_ENGLISH);
    const start = storage + table.getUint16(at + 10);
    const end = start + Math.min(table.getUint16(at + 8), LONGEST_NAME);
    if ((isMac && !isEnglish) || start === end || end > table.byteLength) continue;
    records.push({ id, isEnglish, text: decode(table, start, end, isMac ? 1 : 2) });
  }
  return records;
}

function decode(table: DataView, start: number, end: number, unitBytes: number): string {
  let text = '';
  for (let at = start; at + unitBytes <= end; at += unitBytes) {
    text += String.fromCharCode(unitBytes === 1 ? fromMacRoman(table.getUint8(at)) : table.getUint16(at));
  }
  return text;
}
