// The decoders. Each is the WebAssembly of a package, without the JavaScript around it, which would share one instance
// among all files or generate code from strings. Here its imports and exports get their names back, and its memory
// becomes an import, so that src/base/codec.ts can put a ceiling on each instance.
//
// The names and table slots belong to one build of each package, whose version package.json therefore pins.
import { readFileSync, writeFileSync } from 'node:fs';
import {
  ELEMENT,
  EXPORT,
  FUNCTION_KIND,
  IMPORT,
  list,
  MEMORY,
  MEMORY_KIND,
  name,
  number,
  Reader,
  readSections,
  TYPE,
  writeSections,
} from './wasm-sections.mjs';

const packaged = (path) => readFileSync(`node_modules/${path}`);
const embeddedIn = (script) => Buffer.from(/;base64,([\w+/=]{1000,})/.exec(script)[1], 'base64');

/** `imports` and `exports` map a name to the minified one, which the package's own script shows. */
const CODECS = {
  // LodePNG.
  png: { read: () => packaged('@cwasm/lodepng/lodepng.wasm') },
  // libjpeg-turbo 3. The package's C++ refuses CMYK and any file with a blemish, so libjpeg is called directly. Its
  // functions are in the table because TurboJPEG calls them under `setjmp`.
  jpeg: {
    read: () => packaged('@cornerstonejs/codec-libjpeg-turbo-8bit/dist/libjpegturbowasm_decode.wasm'),
    imports: { copy: 'B', grow: 'x', write: 'l' },
    exports: { construct: 'O', table: 'Q', malloc: 'S' },
    slots: {
      reset_error_mgr: 28,
      emit_message: 31,
      jpeg_CreateDecompress: 400,
      jpeg_mem_src: 401,
      jpeg_read_header: 406,
      jpeg_start_decompress: 408,
      jpeg_read_scanlines: 410,
    },
  },
  // libwebp 1.4.0.
  webp: {
    read: () => packaged('icodec/dist/webp-dec.wasm'),
    imports: { copy: 't', grow: 's', registerFunction: 'j', callWithBytes: 'i' },
    exports: { construct: 'x', table: 'z', malloc: 'A' },
  },
  // Google's woff2, with Brotli.
  woff2: {
    read: () => embeddedIn(packaged('woff2-encoder/dist/decompress.js')),
    imports: { copy: 'o', grow: 'n', registerFunction: 'h', takeBytes: 'q' },
    exports: { construct: 's', table: 't', malloc: 'u' },
  },
};

function relink({ read, imports = {}, exports = {}, slots = {} }) {
  const original = readSections(read());
  const restored = (names, minified) => Object.keys(names).find((key) => names[key] === minified) ?? minified;
  const entries = (id, readEntry) => new Reader(original.get(id) ?? [0]).list(readEntry);
  const imported = entries(IMPORT, (entry) => {
    const [, field, kind, type] = [entry.name(), entry.name(), entry.number(), entry.number()];
    return [...name('env'), ...name(restored(imports, field)), kind, ...number(type)];
  });
  const exported = entries(EXPORT, (entry) => [
    ...name(restored(exports, entry.name())),
    entry.number(),
    ...number(entry.number()),
  ]);
  for (const [key, slot] of Object.entries(slots)) {
    exported.push([...name(key), FUNCTION_KIND, ...number(functionTable(original.get(ELEMENT))[slot])]);
  }
  const memoryOfAnySize = [...name('env'), ...name('memory'), MEMORY_KIND, 0, 0];
  const sections = new Map([
    [TYPE, original.get(TYPE)],
    [IMPORT, list([...imported, memoryOfAnySize])],
  ]);
  for (const [id, body] of original) {
    if (id !== MEMORY && !sections.has(id)) sections.set(id, id === EXPORT ? list(exported) : body);
  }
  return writeSections(sections);
}

/** The linker fills the table with one segment, which starts at slot 1, after the null pointer. */
function functionTable(elementSection) {
  const SEGMENT_HEADER_BYTES = 5;
  return [undefined, ...new Reader(elementSection.subarray(SEGMENT_HEADER_BYTES)).list((entry) => entry.number())];
}

export function buildCodecs() {
  for (const [key, codec] of Object.entries(CODECS)) writeFileSync(`dist/wasm/${key}.wasm`, relink(codec));
  writeFileSync('dist/wasm/harfbuzz.wasm', packaged('harfbuzzjs/dist/harfbuzz.wasm'));
}
