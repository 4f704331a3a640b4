// Node spends about half a millisecond on each module that it loads, so the source is bundled.
// Whatever is behind a dynamic import stays in a chunk of its own, and dependencies stay outside.
import { join, relative } from 'node:path';
import { build } from 'esbuild';

const ENTRY_POINTS = {
  index: 'src/index.ts',
  raster: 'src/node/raster-entry.ts',
  queue: 'src/queue/index.ts',
  cli: 'src/cli/main.ts',
  'batch-worker': 'src/batch/threads/worker.ts',
  'band-worker': 'src/node/threads/band-worker.ts',
  'renderer-process': 'src/compare/renderers/process-main.ts',
};

/** Packages whose CommonJS build loads several times faster than their ES modules, with the names that we import. */
const FASTER_AS_COMMONJS = {
  'bidi-js': [],
  commander: ['Command', 'CommanderError', 'InvalidArgumentError', 'Option'],
  'fast-xml-parser': ['XMLParser'],
  linebreak: [],
};

const preferCommonJs = {
  name: 'prefer-commonjs',
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(FASTER_AS_COMMONJS).join('|')})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'commonjs' }));
    bundler.onLoad({ filter, namespace: 'commonjs' }, ({ path }) => ({
      contents: `import { createRequire } from 'node:module';
        const loaded = createRequire(import.meta.url)('${path}');
        export default loaded;
        export const { ${FASTER_AS_COMMONJS[path]} } = loaded;`,
    }));
  },
};

/**
 * esbuild makes a chunk for each combination of lazy modules that share some code, which would cut what every start
 * loads into dozens of files. If each lazy module also imports the whole library, all of that is one combination.
 */
const fewChunks = {
  name: 'few-chunks',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'dynamic-import' ? { path: relative('.', join(resolveDir, path)), namespace: 'lazy' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `import './${ENTRY_POINTS.index}'; export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: '.',
    }));
  },
};

export function bundle() {
  return build({
    entryPoints: ENTRY_POINTS,
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20.9',
    plugins: [preferCommonJs, fewChunks],
    logLevel: 'warning',
  });
}
