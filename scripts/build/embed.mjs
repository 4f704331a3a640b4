// Writes dist/embedded: the WebAssembly and the fonts as JavaScript modules. src/api/embedded reads them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'node:path';
import { gzipSync } from 'node:zlib';

const write = (name, code) => writeFileSync(`dist/embedded/${name}.js`, `${code}\n`);
const packed = (bytes) => `'data:;base64,${gzipSync(bytes).toString('base64')}'`;
const filesIn = (folder, extension) =>
  readdirSync(folder)
    .sort()
    .filter((file) => file.endsWith(extension))
    .map((file) => ({ name: parse(file).name, bytes: readFileSync(`${folder}/${file}`) }));

export function embedFiles() {
  mkdirSync('dist/embedded');
  embedWasm(filesIn('dist/wasm', '.wasm'));
  embedFonts(filesIn('dist/fonts', '.ttf'));
}

function embedWasm(modules) {
  const loaders = (pathOf) =>
    `export default {\n${modules.map(({ name }) => `  '${name}': () => import('${pathOf(name)}'),\n`).join('')}};`;
  for (const { name, bytes } of modules) write(`wasm-${name}`, `export default ${packed(bytes)};`);
  write(
    'wasm',
    loaders((name) => `./wasm-${name}.js`),
  );
  const kernels = `atob('${readFileSync('dist/wasm/kernels.wasm', 'base64')}')`;
  write('kernels', `export default () => new WebAssembly.Module(Uint8Array.from(${kernels}, (c) => c.charCodeAt(0)));`);

  // workerd compiles nothing at run time. It imports a .wasm file as a module that is compiled already.
  write(
    'workerd-wasm',
    loaders((name) => `../wasm/${name}.wasm`),
  );
  write('workerd-kernels', `import kernels from '../wasm/kernels.wasm';\nexport default () => kernels;`);
}

function embedFonts(fonts) {
  for (const { name, bytes } of fonts) write(name, `export default ${packed(bytes)};`);
  const entry = ({ name, bytes }) =>
    `  { standIn: ${packed(standInFor(bytes))}, load: () => import('./${name}.js') },\n`;
  write('fonts', `export default [\n${fonts.map(entry).join('')}];`);
}

/** What is read of a face before it is shaped with. */
const MATCHING_TABLES = ['OS/2', 'cmap', 'head', 'name'];
const [DIRECTORY_START, RECORD_BYTES] = [12, 16];

/** The same directory of tables, in which all others are empty. */
function standInFor(font) {
  const directory = Buffer.from(font.subarray(0, DIRECTORY_START + RECORD_BYTES * font.readUInt16BE(4)));
  const parts = [directory];
  let end = directory.length;
  for (let record = DIRECTORY_START; record < directory.length; record += RECORD_BYTES) {
    const offset = font.readUInt32BE(record + 8);
    const isKept = MATCHING_TABLES.includes(font.toString('latin1', record, record + 4));
    const length = isKept ? font.readUInt32BE(record + 12) : 0;
    directory.writeUInt32BE(end, record + 8);
    directory.writeUInt32BE(length, record + 12);
    parts.push(font.subarray(offset, offset + length));
    end += length;
  }
  return Buffer.concat(parts);
}
