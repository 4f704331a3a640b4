import { build } from 'esbuild';

const FILES = ['index.html', 'playground.css', 'main.ts', 'worker.ts', 'samples/*.svg'];

/** Writes the playground as static files. It needs dist/embedded, and is no part of the package. */
export function buildPlayground(outdir) {
  return build({
    entryPoints: [...FILES.map((name) => `src/playground/${name}`), 'fixtures/lighthouse.svg'],
    entryNames: '[name]',
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    loader: { '.html': 'copy', '.svg': 'copy' },
    logLevel: 'warning',
  });
}
