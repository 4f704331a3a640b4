// Writes dist/LICENSES.txt: the full licence of everything that the package holds of others' work. A part without one
// fails the build. Where a package comes without its text, scripts/build/licenses has it, under the package's name.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const KEPT = 'scripts/build/licenses';
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
/** A line that only names a licence is shorter than this, and the shortest real one is longer. */
const LEAST_LENGTH = 500;

export const FONT_PACKAGES = [
  '@expo-google-fonts/arimo',
  '@expo-google-fonts/cousine',
  '@expo-google-fonts/tinos',
  'dejavu-fonts-ttf',
];

/** What is in each file of dist/wasm: packages, and libraries that those have compiled. */
const IN_WASM = {
  'callbacks.wasm': [],
  'kernels.wasm': ['assemblyscript'],
  'path-data.wasm': ['assemblyscript'],
  'harfbuzz.wasm': ['harfbuzzjs', 'HarfBuzz', 'Emscripten', 'musl'],
  'png.wasm': ['@cwasm/lodepng', 'LodePNG', 'musl'],
  'jpeg.wasm': ['@cornerstonejs/codec-libjpeg-turbo-8bit', 'libjpeg-turbo', 'Emscripten', 'musl'],
  'webp.wasm': ['icodec', 'libwebp', 'Emscripten', 'musl'],
  'woff2.wasm': ['woff2-encoder', 'WOFF2-and-Brotli', 'Emscripten', 'musl'],
};

export function writeLicenses(bundledModules) {
  const inJavaScript = bundledModules.flatMap((path) => PACKAGE_FOLDER.exec(path.replaceAll('\\', '/'))?.[0] ?? []);
  const inWasm = readdirSync('dist/wasm').flatMap((file) => {
    if (!IN_WASM[file]) throw new Error(`scripts/build/licenses.mjs does not say whose work is in ${file}`);
    return IN_WASM[file];
  });
  const folders = [...inJavaScript, ...[...inWasm, ...FONT_PACKAGES].map((name) => `node_modules/${name}`)];
  const notices = new Set([...new Set(folders)].map((folder) => noticeOf(folder)));
  writeFileSync('dist/LICENSES.txt', [...notices].sort().join('\n\n'));
}

/** A library that is no package has no folder, and only a kept text. */
export function noticeOf(folder) {
  const name = folder.replace(/^.*node_modules\//, '');
  const isPackage = existsSync(join(folder, 'package.json'));
  const own = isPackage ? readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file)) : [];
  const kept = join(KEPT, `${name.replace('@', '').replace('/', '-')}.txt`);
  const files = [...own.map((file) => join(folder, file)), ...(existsSync(kept) ? [kept] : [])];
  const text = files.map((file) => readFileSync(file, 'utf8').trim()).join('\n\n');
  if (text.length < LEAST_LENGTH)
    throw new Error(`${name} is bundled without the text of its licence: put it in ${kept}`);
  const version = isPackage ? ` ${JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version}` : '';
  return `== ${name}${version} ==\n\n${text}\n`;
}
