// The two builds of the JavaScript. Node spends about half a millisecond on each module that it loads, so the source is
// bundled, and with it every library but sharp. Whatever is behind a dynamic import stays in a chunk of its own.
//
// dist/node is CommonJS, since only a script can start from V8's code cache. The command, `import`, `require` and the
// workers all run it. dist/esm is for browsers and for bundlers, which cannot always turn CommonJS into ES modules.
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { relative, resolve } from 'node:path';
import { build } from 'rolldown';

const PUBLIC = { index: 'src/index.ts', raster: 'src/api/raster-entry.ts', queue: 'src/queue/index.ts' };
/** What the library starts as a thread or a process. */
const SCRIPTS = {
  worker: 'src/batch/worker.ts',
  'encoder-process': 'src/node/workers/encoder-process.ts',
  'renderer-process': 'src/compare/renderers/process-main.ts',
};
const NODE_ENTRIES = {
  library: PUBLIC.index,
  raster: PUBLIC.raster,
  queue: PUBLIC.queue,
  ...SCRIPTS,
  command: 'src/cli/main.ts',
  matcher: 'src/matcher/index.ts',
  jest: 'src/matcher/jest.ts',
};
const ESM_ENTRIES = { ...PUBLIC, web: 'src/web/index.ts' };

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
/** `#embedded` is left to whoever loads the package, since it differs between platforms. */
const EXTERNAL = [...Object.keys({ ...dependencies, ...peerDependencies }), '#embedded/files'];

/** What jsdom lacks, or has in a form that Node's own functions refuse. See src/node/globals.ts. */
const NODE_GLOBALS = `AbortController AbortSignal CompressionStream DecompressionStream MessageChannel ReadableStream
  TextDecoder TextEncoder TransformStream URL WritableStream clearImmediate clearInterval clearTimeout performance
  setImmediate setInterval setTimeout structuredClone`.split(/\s+/);

/** Never called. A tracer copies only the files that it sees named, and it cannot see through minified code. */
const FOR_TRACERS = `
function filesForTracers() {
  const path = require('node:path');
  return [
    ${Object.keys(SCRIPTS).map((name) => `require.resolve('./${name}.cjs')`)},
    path.join(__dirname, '../embedded'),
    path.join(__dirname, '../report'),
    path.join(__dirname, '../wasm'),
  ];
}`;

/** Returns the paths of the modules that went in. */
export async function bundle() {
  const [forNode, forBundlers] = await Promise.all([buildForNode(), buildForBundlers()]);
  writePublicEntries(forBundlers);
  await Promise.all([writeVitestEntry(), writeCommand(forNode)]);
  return [...forNode, ...forBundlers].flatMap(({ moduleIds }) => moduleIds);
}

function buildForNode() {
  return write({
    input: NODE_ENTRIES,
    // The library's entry then holds its code, and exports it to the chunks plainly and not through hundreds of getters.
    preserveEntrySignatures: 'allow-extension',
    platform: 'node',
    external: EXTERNAL,
    resolve: { mainFields: ['module', 'main'], alias: { '#embedded/kernels': resolve('src/node/kernels.ts') } },
    transform: {
      target: 'es2023',
      define: Object.fromEntries(NODE_GLOBALS.map((name) => [name, `nodeGlobals.${name}`])),
      inject: { nodeGlobals: [resolve('src/node/globals.ts'), 'nodeGlobals'] },
    },
    output: {
      dir: 'dist/node',
      format: 'cjs',
      strict: true,
      // A script from the code cache cannot call `import()`, and src/bin.ts reads it as Latin-1, the fastest way.
      dynamicImportInCjs: false,
      charset: 'ascii',
      // Fewer and shorter names make the cache quicker to read. Those of classes show when an error is printed.
      minify: !process.env.SCANVERT_READABLE && { mangle: { keepNames: { class: true, function: false } } },
      comments: false,
      // What every start loads is one file, and not one for each set of entries that share a part of it.
      codeSplitting: {
        groups: [{ name: 'library', test: (id) => id === resolve(PUBLIC.index), includeDependenciesRecursively: true }],
      },
      externalLiveBindings: false,
      postFooter: ({ name }) => (name === 'library' ? FOR_TRACERS : ''),
      ...fileNames('cjs'),
    },
  });
}

function buildForBundlers() {
  return write({
    input: ESM_ENTRIES,
    platform: 'neutral',
    external: [...EXTERNAL, '#embedded/kernels', /^node:/, ...builtinModules],
    resolve: { mainFields: ['module', 'main'] },
    output: {
      dir: 'dist/esm',
      format: 'esm',
      comments: { annotation: true, legal: false, jsdoc: false },
      ...fileNames('js'),
    },
  });
}

function fileNames(extension) {
  const nameOf = ({ name, facadeModuleId }) => {
    const path = relative('.', facadeModuleId ?? '').replaceAll('\\', '/');
    return (
      /^src\/(.*?)(\/index)?\.ts$/.exec(path)?.[1].replaceAll('/', '-') ??
      /node_modules\/([^/]+)/.exec(path)?.[1] ??
      name
    );
  };
  return {
    entryFileNames: `[name].${extension}`,
    chunkFileNames: (chunk) => `${nameOf(chunk)}-[hash].${extension}`,
    hashCharacters: 'hex',
  };
}

async function write(options) {
  const { output } = await build({
    plugins: [withoutUnusedParts],
    transform: { target: 'es2023' },
    checks: { pluginTimings: false },
    onLog: (level, log, handle) => handle(level === 'warn' ? 'error' : level, log),
    ...options,
  });
  return output;
}

/**
 * fast-xml-parser screens entities with `is-unsafe`, whose hundred patterns are built as it loads. It does so only in its
 * own entity decoder, which src/xml/parse.ts replaces. So the bundles leave the package out.
 */
const withoutUnusedParts = {
  name: 'without-unused-parts',
  resolveId: { filter: { id: /^is-unsafe$/ }, handler: () => '\0is-unsafe' },
  load: { filter: { id: /^\0is-unsafe$/ }, handler: () => 'export const HTML = [], XML = [], isUnsafe = () => true;' },
};

/** `require` and `import` reach the build for Node through these, which give the public names alone. */
function writePublicEntries(chunks) {
  for (const { name, exports } of chunks.filter((chunk) => chunk.isEntry && chunk.name in PUBLIC)) {
    const source = `const source = require('./node/${name === 'index' ? 'library' : name}.cjs');\n`;
    writeFileSync(`dist/${name}.cjs`, source + exports.map((key) => `exports.${key} = source.${key};\n`).join(''));
    writeFileSync(`dist/${name}.js`, `export { ${exports.join(', ')} } from './${name}.cjs';\n`);
  }
}

/** Vitest cannot be required, so the few lines that import it stay an ES module. */
function writeVitestEntry() {
  return write({
    input: 'src/matcher/vitest.ts',
    external: ['vitest', './index.js'],
    makeAbsoluteExternalsRelative: false,
    output: { file: 'dist/vitest.js', paths: { './index.js': './node/matcher.cjs' }, comments: false },
  });
}

async function writeCommand(chunks) {
  const hash = chunks.reduce((sum, { code }) => sum.update(code), createHash('sha256')).digest('hex');
  await write({
    input: 'src/bin.ts',
    platform: 'node',
    transform: { define: { BUILD: `'${hash.slice(0, 16)}'` } },
    output: { file: 'dist/bin.cjs', format: 'cjs', strict: true, comments: false },
  });
  writeFileSync('dist/cli.js', "#!/usr/bin/env node\nimport './bin.cjs';\n");
  for (const name of ['bin.cjs', 'cli.js']) chmodSync(`dist/${name}`, 0o755);
}
