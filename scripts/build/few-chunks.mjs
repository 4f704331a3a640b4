import { join, relative } from 'node:path';

/**
 * esbuild makes a chunk for each combination of lazy modules that share some code, which would cut what every start
 * loads into dozens of files. If each lazy module also imports the whole library, all of that is one combination.
 */
export function fewChunks(library) {
  return {
    name: 'few-chunks',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
        kind === 'dynamic-import' ? { path: relative('.', join(resolveDir, path)), namespace: 'lazy' } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
        contents: `import './${library}'; export * from ${JSON.stringify(`./${path}`)};`,
        resolveDir: '.',
      }));
    },
  };
}
