// Makes fonts whose glyphs are rectangles, so that the right place of every edge follows from arithmetic.
import { deflateSync } from 'node:zlib';

const packer =
  (size) =>
  (...values) =>
    Buffer.from(
      values.flatMap((value) => Array.from({ length: size }, (_, i) => (value >> (8 * (size - 1 - i))) & 255)),
    );
export const [u8, u16, u24, u32] = [1, 2, 3, 4].map(packer);
export const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part, 'latin1')));
const pad = (bytes) => join(bytes, Buffer.alloc(-bytes.length & 3));

/** Where each of some parts starts when they follow one another, and where the last one ends. */
export function offsetsOf(parts, start = 0) {
  const offsets = [start];
  for (const part of parts) offsets.push(offsets.at(-1) + part.length);
  return offsets;
}

function rectangle([left, bottom, right, top]) {
  const [width, height] = [right - left, top - bottom];
  return pad(
    join(u16(1, left, bottom, right, top, 3, 0), u8(1, 1, 1, 1), u16(left, 0, width, 0, bottom, height, 0, -height)),
  );
}

function cmap(characters) {
  const groups = characters.map((character, i) => [character.codePointAt(0), i + 1]).sort((a, b) => a[0] - b[0]);
  const records = groups.map(([codePoint, glyph]) => u32(codePoint, codePoint, glyph));
  return join(u16(0, 1, 3, 10), u32(12), u16(12, 0), u32(16 + 12 * groups.length, 0, groups.length), records);
}

function names(byId) {
  const strings = Object.values(byId).map((text) => Buffer.from(text, 'utf16le').swap16());
  const offsets = offsetsOf(strings);
  const records = Object.keys(byId).map((id, i) => u16(3, 1, 0x409, Number(id), strings[i].length, offsets[i]));
  return join(u16(0, records.length, 6 + 12 * records.length), records, strings);
}

/**
 * The em is 1000 units: 800 of ascent and 200 of descent, with an x-height of 500. Each character is one em wide,
 * and filled from the descent up to `top`. Glyph 0 is a bar of 100 x 100, and glyph n the nth character.
 */
function fontTables({
  family = 'Blocks',
  characters = 'abcdefABCאבג日',
  top = 800,
  weight = 400,
  widthClass = 5,
  italic = false,
  tables = {},
} = {}) {
  const all = [...characters, ' '];
  const glyphs = [rectangle([0, 0, 100, 100]), ...[...characters].map(() => rectangle([0, -200, 1000, top])), join()];
  const scripts = u16(0, 0, 0, 200, 0, 0, 0, 400, 100, 300);
  return {
    'OS/2': join(
      u16(2, 1000, weight, widthClass, 0),
      scripts,
      Buffer.alloc(32),
      u16(Number(italic), 0, 0, 800, -200, 0, 800, 200),
      u32(0, 0),
      u16(500, 700, 0, 0, 0),
    ),
    cmap: cmap(all),
    glyf: join(glyphs),
    head: join(u32(0x10000, 0, 0, 0x5f0f3cf5), u16(0, 1000), Buffer.alloc(16), u16(0, -200, 1000, 800, 0, 8, 2, 1, 0)),
    hhea: join(u32(0x10000), u16(800, -200), Buffer.alloc(26), u16(glyphs.length)),
    hmtx: join(glyphs.map(() => u16(1000, 0))),
    loca: u32(...offsetsOf(glyphs)),
    maxp: join(u32(0x10000), u16(glyphs.length), Buffer.alloc(26)),
    name: names({ 1: family, 6: `${family}-${weight}` }),
    post: join(u32(0x30000, 0), u16(-300, 100), Buffer.alloc(20)),
    ...tables,
  };
}

/** A GSUB table of one feature with one lookup. */
export function gsub(feature, lookupType, subtable) {
  const scripts = join(u16(1), 'DFLT', u16(8, 4, 0, 0, 0xffff, 1, 0));
  const features = join(u16(1), feature, u16(8, 0, 1, 0));
  const lookups = join(u16(1, 4, lookupType, 0, 1, 8), subtable);
  return join(u16(1, 0, ...offsetsOf([scripts, features], 10)), scripts, features, lookups);
}

const sorted = (tables) => Object.entries(tables).sort(([a], [b]) => (a < b ? -1 : 1));

function sfnt(tables, start) {
  const entries = sorted(tables);
  const bodies = entries.map(([, bytes]) => pad(bytes));
  const offsets = offsetsOf(bodies, start + 12 + 16 * entries.length);
  const directory = entries.map(([tag, bytes], i) => join(tag, u32(0, offsets[i], bytes.length)));
  return join(u32(0x10000), u16(entries.length, 0, 0, 0), directory, bodies);
}

export const makeFont = (options) => sfnt(fontTables(options), 0);

export function makeCollection(...faces) {
  const offsets = offsetsOf(faces.map(makeFont), 12 + 4 * faces.length).slice(0, -1);
  return join(
    'ttcf',
    u32(0x10000, faces.length, ...offsets),
    faces.map((face, i) => sfnt(fontTables(face), offsets[i])),
  );
}

/** `declaredLength` lets a table lie about what it unpacks to. */
export function makeWoff(options, declaredLength = (bytes) => bytes.length) {
  const entries = sorted(fontTables(options));
  const stored = entries.map(([, bytes]) => [bytes, deflateSync(bytes)].sort((a, b) => a.length - b.length)[0]);
  const offsets = offsetsOf(stored.map(pad), 44 + 20 * entries.length);
  const directory = entries.map(([tag, bytes], i) =>
    join(tag, u32(offsets[i], stored[i].length, declaredLength(bytes), 0)),
  );
  return join('wOFF', u32(0x10000, offsets.at(-1)), u16(entries.length), Buffer.alloc(30), directory, stored.map(pad));
}
