// Builds dist/: the WebAssembly kernels, the bundled JavaScript and the type declarations.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle } from './build/bundle.mjs';
import { buildCallbacks } from './build/callbacks.mjs';
import { buildCodecs } from './build/codecs.mjs';
import { copyFallbackFont, copyHarfBuzz } from './build/fonts.mjs';
import { compileKernels } from './build/kernels.mjs';
import { buildReportPage } from './build/report.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/wasm', { recursive: true });
copyFallbackFont();
copyHarfBuzz();
buildCallbacks();
buildCodecs();
await compileKernels();
await Promise.all([bundle(), buildReportPage()]);

const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
execFileSync(process.execPath, [join(typescript, 'bin/tsc'), '--noCheck'], { stdio: 'inherit' });
