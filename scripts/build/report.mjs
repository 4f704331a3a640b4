// The page of `scanvert compare --report`. A page that is opened from the disk may not load modules.
import { build } from 'esbuild';

export function buildReportPage() {
  return build({
    entryPoints: ['index.html', 'report.css', 'report.ts'].map((name) => `src/compare/report/${name}`),
    outdir: 'dist/report',
    bundle: true,
    format: 'iife',
    loader: { '.html': 'copy' },
    logLevel: 'warning',
  });
}
