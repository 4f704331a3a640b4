// Compiles src/kernels to dist/wasm/, and writes the signatures that the TypeScript side calls it by.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cached, versionOf } from './cache.mjs';

const SOURCES = 'src/kernels';
/** The one file outside that folder which the kernels import. */
const CONTRACT = 'src/base/kernel-contract.ts';
/**
 * 24 MB hold most drawings, and pages cost nothing until they are touched. V8 counts them all as memory in use, though,
 * and with many more it collects garbage in the middle of a first run.
 */
const INITIAL_PAGES = 384;
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
const MODULES = {
  kernels: ['index.ts', '--initialMemory', `${INITIAL_PAGES}`],
  'path-data': ['syntax/path-data.ts', '--importMemory'],
};

/** A decorator on a function is not TypeScript, and the linter could not read it. So it is written as a comment. */
function readSource(name, baseDir) {
  const file = resolve(baseDir, name);
  return existsSync(file) ? readFileSync(file, 'utf8').replace(/^\/\/ @inline$/gm, '@inline') : null;
}

function declarations(sources, contract) {
  const enums = [...contract.matchAll(/^export enum (\w+)/gm)].map(([, name]) => name);
  const typeOf = (type) => (enums.includes(type) ? `Contract.${type}` : type === 'bool' ? 'boolean' : 'number');
  const exported = /^export (?:const (\w+)|function (\w+)\(([^)]*)\): (\w+))/gm;
  const entry = sources.get('index.ts');
  const members = [];
  for (const [, list, module] of entry.matchAll(/export \{([^}]*)\} from '\.\/(.*?)'/g)) {
    const names = list.split(',').map((name) => name.trim());
    for (const [, constant, name, parameters, result] of sources.get(`${module}.ts`).matchAll(exported)) {
      if (!names.includes(constant ?? name)) continue;
      if (constant) {
        members.push(`  readonly ${constant}: { readonly value: number };`);
        continue;
      }
      const typed = [...parameters.matchAll(/(\w+): (\w+)/g)].map(([, id, type]) => `${id}: ${typeOf(type)}`);
      members.push(
        `  ${name}(${typed.join(', ')}): ${result === 'void' ? result : typeOf(result === 'bool' ? 'i32' : result)};`,
      );
    }
  }
  return `// biome-ignore-all format: written by the build, from the kernels that index.ts exports
import type * as Contract from '../base/kernel-contract.js';

export interface Kernels {
  readonly memory: WebAssembly.Memory;
${members.join('\n')}
}
`;
}

export async function compileKernels() {
  const names = readdirSync(SOURCES, { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
  const sources = new Map(names.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(SOURCES, name), 'utf8')]));
  const contract = readFileSync(CONTRACT, 'utf8');
  writeFileSync(join(SOURCES, 'exports.d.ts'), declarations(sources, contract));

  for (const [name, [entry, ...own]] of Object.entries(MODULES)) {
    const flags = [...FLAGS, ...own, ...(process.env.SCANVERT_READABLE ? ['--debug'] : [])];
    const inputs = [entry, flags, contract, [...sources], versionOf('assemblyscript')];
    writeFileSync(`dist/wasm/${name}.wasm`, await cached(inputs, () => compile(`${SOURCES}/${entry}`, flags)));
  }
}

async function compile(entry, flags) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error } = await asc.main([entry, '--outFile', 'module.wasm', ...flags], {
    readFile: readSource,
    writeFile(_, bytes) {
      binary = bytes;
    },
    stderr: process.stderr,
  });
  if (error) throw error;
  return binary;
}
