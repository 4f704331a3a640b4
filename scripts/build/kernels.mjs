// Compiles src/kernels to dist/kernels.wasm, and writes the signatures that the TypeScript side calls it by.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const SOURCES = 'src/kernels';
const CACHE = 'node_modules/.cache/scanvert';
/**
 * The heap starts at the size that is kept between renders; pages cost nothing until they are touched. Growing it
 * detaches its buffer, after which V8 checks for that on every access to any typed array.
 */
const INITIAL_PAGES = 1024;
const FLAGS = [
  '--initialMemory',
  `${INITIAL_PAGES}`,
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--use',
  'abort=',
];

/** A decorator on a function is not TypeScript, and the linter could not read it. So it is written as a comment. */
function readSource(name, baseDir) {
  const file = resolve(baseDir, name);
  return existsSync(file) ? readFileSync(file, 'utf8').replace(/^\/\/ @inline$/gm, '@inline') : null;
}

function declarations(sources) {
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
      const typeOf = (type) => ({ void: 'void', bool: 'boolean' })[type] ?? 'number';
      const typed = [...parameters.matchAll(/(\w+): (\w+)/g)].map(([, id, type]) => `${id}: ${typeOf(type)}`);
      members.push(`  ${name}(${typed.join(', ')}): ${result === 'void' ? 'void' : 'number'};`);
    }
  }
  return `// biome-ignore-all format: written by the build, from the kernels that index.ts exports
export interface Kernels {
  readonly memory: WebAssembly.Memory;
${members.join('\n')}
}
`;
}

export async function compileKernels() {
  const names = readdirSync(SOURCES, { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
  const sources = new Map(names.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(SOURCES, name), 'utf8')]));
  writeFileSync(join(SOURCES, 'exports.d.ts'), declarations(sources));

  const inputs = JSON.stringify([FLAGS, [...sources]]);
  const binary = join(CACHE, `${createHash('sha256').update(inputs).digest('hex')}.wasm`);
  if (!existsSync(binary)) {
    mkdirSync(CACHE, { recursive: true });
    const { default: asc } = await import('assemblyscript/asc');
    const options = { readFile: readSource, stderr: process.stderr };
    const { error } = await asc.main([`${SOURCES}/index.ts`, '--outFile', binary, ...FLAGS], options);
    if (error) throw error;
  }
  copyFileSync(binary, 'dist/kernels.wasm');
}
