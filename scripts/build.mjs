// Builds dist/: the WebAssembly kernels, the bundled JavaScript and the type declarations.
import { mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundle } from './build/bundle.mjs';
import { buildCallbacks } from './build/callbacks.mjs';
import { buildCodecs } from './build/codecs.mjs';
import { embedFiles } from './build/embed.mjs';
import { copyFallbackFont, copyHarfBuzz } from './build/fonts.mjs';
import { compileKernels } from './build/kernels.mjs';
import { buildReportPage } from './build/report.mjs';
import { buildTypes } from './build/types.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/wasm', { recursive: true });
copyFallbackFont();
copyHarfBuzz();
buildCallbacks();
buildCodecs();
await compileKernels();
embedFiles();
await Promise.all([bundle(), buildReportPage()]);
buildTypes();
