// Which characters a face has, straight from its `cmap` table: fallback may ask this of every installed font,
// and must not load them whole to find out.
import { firstWhere } from '../../base/search.js';

export type Coverage = (codePoint: number) => boolean;

/** Platform and encoding of the subtables that we read, best first. */
const ENCODINGS = ['3,10', '0,6', '0,4', '3,1', '0,3', '0,2', '0,1', '0,0', '3,0', '1,0'];
const MOST_SUBTABLES = 64;
const SYMBOL_ENCODING = '3,0';
/** A symbol font keeps its 256 characters here, in the private use area. */
const SYMBOL_BASE = 0xf000;

const MAC_ENCODING = '1,0';
/** Mac OS Roman from 128 on. Below that it is ASCII. */
const MAC_ROMAN =
  'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø' +
  '¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ';

export function fromMacRoman(byte: number): number {
  return byte < 128 ? byte : MAC_ROMAN.charCodeAt(byte - 128);
}

function bestSubtable(cmap: DataView): { readonly encoding: string | undefined; readonly offset: number } {
  const offsets = new Map<string, number>();
  for (let i = 0, at = 4; i < Math.min(cmap.getUint16(2), MOST_SUBTABLES); i++, at += 8) {
    offsets.set(`${cmap.getUint16(at)},${cmap.getUint16(at + 2)}`, cmap.getUint32(at + 4));
  }
  const encoding = ENCODINGS.find((name) => offsets.has(name));
  return { encoding, offset: offsets.get(encoding ?? '') ?? 0 };
}

export function readCoverage(table: DataView): Coverage {
  const cmap = translatedToUnicode(table) ?? table;
  const { encoding, offset } = bestSubtable(cmap);
  if (!encoding) return () => false;
  const has: Coverage = (codePoint) => glyphOf(cmap, offset, codePoint) !== 0;
  if (encoding !== SYMBOL_ENCODING) return has;
  return (codePoint) => has(codePoint) || (codePoint < 256 && has(SYMBOL_BASE + codePoint));
}

/** A whole table in place of one that is in Mac Roman alone, which HarfBuzz would read as Latin-1. */
export function translatedToUnicode(cmap: DataView): DataView | undefined {
  const { encoding, offset } = bestSubtable(cmap);
  if (encoding !== MAC_ENCODING) return undefined;
  const groups = Array.from({ length: 256 }, (_, byte) => [fromMacRoman(byte), glyphOf(cmap, offset, byte)])
    .sort(([a], [b]) => a - b)
    .flatMap(([codePoint, glyph]) => [codePoint, codePoint, glyph]);
  // One subtable, for platform 3 and encoding 10, in format 12.
  const longs = [1, (3 << 16) | 10, 12, 12 << 16, 16 + 4 * groups.length, 0, groups.length / 3, ...groups];
  const translated = new DataView(new ArrayBuffer(4 * longs.length));
  for (const [i, value] of longs.entries()) translated.setUint32(4 * i, value);
  return translated;
}

function glyphOf(cmap: DataView, at: number, codePoint: number): number {
  switch (word(cmap, at)) {
    case 0:
      return codePoint < 256 ? word(cmap, at + 5 + codePoint) & 0xff : 0;
    case 4:
      return glyphInSegments(cmap, at, codePoint);
    case 6: {
      const index = codePoint - word(cmap, at + 6);
      return index >= 0 && index < word(cmap, at + 8) ? word(cmap, at + 10 + 2 * index) : 0;
    }
    case 12:
    case 13:
      return glyphInGroups(cmap, at, codePoint);
    default:
      return 0;
  }
}

/** Format 4: four parallel arrays of ends, starts, deltas and offsets into a glyph array. */
function glyphInSegments(cmap: DataView, at: number, codePoint: number): number {
  const arrayBytes = word(cmap, at + 6);
  const segment = firstWhere(arrayBytes >> 1, (i) => word(cmap, at + 14 + 2 * i) >= codePoint);
  const startAt = at + 16 + arrayBytes + 2 * segment;
  const index = codePoint - word(cmap, startAt);
  if (segment === arrayBytes >> 1 || index < 0) return 0;
  const delta = word(cmap, startAt + arrayBytes);
  const rangeOffset = word(cmap, startAt + 2 * arrayBytes);
  if (rangeOffset === 0) return (codePoint + delta) & 0xffff;
  const glyph = word(cmap, startAt + 2 * arrayBytes + rangeOffset + 2 * index);
  return glyph && (glyph + delta) & 0xffff;
}

/** Formats 12 and 13: groups of start, end and first glyph. */
function glyphInGroups(cmap: DataView, at: number, codePoint: number): number {
  const count = long(cmap, at + 12);
  const group = firstWhere(count, (i) => long(cmap, at + 20 + 12 * i) >= codePoint);
  const index = codePoint - long(cmap, at + 16 + 12 * group);
  return group < count && index >= 0 ? long(cmap, at + 24 + 12 * group) + index : 0;
}

function word(view: DataView, at: number): number {
  return at + 2 <= view.byteLength ? view.getUint16(at) : 0;
}

function long(view: DataView, at: number): number {
  return at + 4 <= view.byteLength ? view.getUint32(at) : 0;
}
