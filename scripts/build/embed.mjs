// Writes dist/embedded: the WebAssembly and the fonts as JavaScript modules. src/api/embedded reads them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'node:path';
import { gzipSync } from 'node:zlib';
import { cached, versionOf } from './cache.mjs';
import { fallbackFonts } from './fonts.mjs';
import { FONT_PACKAGES } from './licenses.mjs';

const write = (name, code) => writeFileSync(`dist/embedded/${name}.js`, `${code}\n`);
const packed = (bytes) => `export default 'data:;base64,${gzipSync(bytes).toString('base64')}';`;

export async function embedFiles() {
  mkdirSync('dist/embedded');
  const wasm = readdirSync('dist/wasm').map((file) => parse(file).name);
  for (const name of wasm)
    write(name, name === 'kernels' ? kernelsModule() : packed(readFileSync(`dist/wasm/${name}.wasm`)));
  const sources = ['embed', 'fonts'].map((name) => readFileSync(`scripts/build/${name}.mjs`, 'utf8'));
  const inputs = [sources, [...FONT_PACKAGES, 'harfbuzzjs'].map(versionOf)];
  const fonts = JSON.parse(await cached(inputs, () => JSON.stringify(fontModules())));
  for (const [name, code] of Object.entries(fonts)) write(name, code);

  const loaders = (pathOf) => {
    const rows = [...wasm, ...Object.keys(fonts)].map((name) => `  '${name}': () => import('${pathOf(name)}'),\n`);
    return `export const loaders = {\n${rows.join('')}};`;
  };
  write(
    'files',
    loaders((name) => `./${name}.js`),
  );
  // workerd compiles nothing at run time. It imports a .wasm file as a module that is compiled already.
  write(
    'workerd-files',
    loaders((name) => (wasm.includes(name) ? `../wasm/${name}.wasm` : `./${name}.js`)),
  );
  write('workerd-kernels', `import kernels from '../wasm/kernels.wasm';\nexport default () => kernels;`);
}

/** Not gzipped, because `scanvert/raster` cannot wait for that. */
function kernelsModule() {
  return `const BASE64 = '${readFileSync('dist/wasm/kernels.wasm', 'base64')}';
export default () => {
  const text = atob(BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
};`;
}

/** src/api/embedded/fonts.ts describes the index. */
function fontModules() {
  const fonts = fallbackFonts().map((font) => ({ ...font, ranges: rangesForMatching(font.bytes) }));
  const entries = fonts.map(({ name, bytes, ranges }) => ({ name, size: bytes.length, ranges }));
  const excerpts = fonts.flatMap(({ bytes, ranges }) => ranges.map(([start, end]) => bytes.subarray(start, end)));
  const index = Buffer.concat([Buffer.from(`${JSON.stringify(entries)}\n`), ...excerpts]);
  return Object.fromEntries([['font-index', packed(index)], ...fonts.map(({ name, bytes }) => [name, packed(bytes)])]);
}

/** What is read of a face before it is shaped with. */
const MATCHING_TABLES = ['OS/2', 'cmap', 'head', 'name'];
const [DIRECTORY_START, RECORD_BYTES] = [12, 16];

/** The directory of tables, and those for matching. */
function rangesForMatching(font) {
  const directoryEnd = DIRECTORY_START + RECORD_BYTES * font.readUInt16BE(4);
  const ranges = [[0, directoryEnd]];
  for (let record = DIRECTORY_START; record < directoryEnd; record += RECORD_BYTES) {
    const [offset, length] = [font.readUInt32BE(record + 8), font.readUInt32BE(record + 12)];
    if (MATCHING_TABLES.includes(font.toString('latin1', record, record + 4))) ranges.push([offset, offset + length]);
  }
  return ranges;
}
