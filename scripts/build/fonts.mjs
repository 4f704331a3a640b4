import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const fileOf = (name) => readFileSync(createRequire(import.meta.url).resolve(name));

const STYLES = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'];
/** None of these fonts has a character beyond the first two planes. */
const ALL = [0, 0x1ffff];
/** Punctuation, arrows, mathematics, keys, box drawing, blocks, shapes, signs and check marks. */
const SYMBOLS = [0x2010, 0x2bff];
/** Arimo, Cousine and Tinos have the widths of Arial, Courier and Times. */
const FAMILIES = {
  Arimo: [ALL],
  // It has only some of the box drawing and blocks, and they would not join the rest.
  Cousine: [
    [0, 0x24ff],
    [0x25a0, 0x1ffff],
  ],
  Tinos: [ALL],
};

/** The fonts that come with the package, in order of preference. */
export function fallbackFonts() {
  const text = Object.entries(FAMILIES).flatMap(([family, ranges]) =>
    STYLES.map((style) => ({
      name: `${family}_${style}`,
      bytes: subset(fileOf(`@expo-google-fonts/${family.toLowerCase()}/${style}/${family}_${style}.ttf`), ranges),
    })),
  );
  return [...text, { name: 'DejaVuMonoSymbols', bytes: symbolFont() }];
}

/** With this many units to the em, DejaVu Sans Mono's 1233 are Courier's 0.6 em. */
const UNITS_PER_EM = 2055;

function symbolFont() {
  const font = subset(fileOf('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf'), [SYMBOLS]);
  font.writeUInt16BE(UNITS_PER_EM, font.readUInt32BE(font.indexOf('head') + 8) + 18);
  // Under its own name it would be chosen for letters, which it no longer has.
  return renamed(font, 'DejaVu Mono Symbols');
}

const [NO_HINTING, NOTDEF_OUTLINE] = [0x1, 0x40];
const [LAYOUT_FEATURES, WRITABLE] = [6, 2];

/** Some ranges of a font's characters, with all its layout features, and without the hints, which are never used. */
function subset(font, ranges) {
  const hb = new WebAssembly.Instance(new WebAssembly.Module(fileOf('harfbuzzjs/dist/harfbuzz-subset.wasm'))).exports;
  hb._initialize();
  const data = hb.malloc(font.length);
  new Uint8Array(hb.memory.buffer).set(font, data);
  const input = hb.hb_subset_input_create_or_fail();
  hb.hb_subset_input_set_flags(input, NO_HINTING | NOTDEF_OUTLINE);
  const features = hb.hb_subset_input_set(input, LAYOUT_FEATURES);
  hb.hb_set_clear(features);
  hb.hb_set_invert(features);
  const characters = hb.hb_subset_input_unicode_set(input);
  for (const [first, last] of ranges) {
    for (let codePoint = first; codePoint <= last; codePoint++) hb.hb_set_add(characters, codePoint);
  }
  const face = hb.hb_subset_or_fail(hb.hb_face_create(hb.hb_blob_create(data, font.length, WRITABLE, 0, 0), 0), input);
  if (!face) throw new Error('a font could not be subset');
  const blob = hb.hb_face_reference_blob(face);
  return Buffer.from(new Uint8Array(hb.memory.buffer, hb.hb_blob_get_data(blob, 0), hb.hb_blob_get_length(blob)));
}

/** Appends a `name` table with one record, the family's name in English, and points the directory to it. */
function renamed(font, family) {
  const header = Uint16Array.of(0, 1, 18, 3, 1, 0x409, 1, 2 * family.length, 0);
  const table = Buffer.concat([Buffer.from(header.buffer), Buffer.from(family, 'utf16le')]).swap16();
  const record = font.indexOf('name');
  font.writeUInt32BE(font.length, record + 8);
  font.writeUInt32BE(table.length, record + 12);
  return Buffer.concat([font, table]);
}
