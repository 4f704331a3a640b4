// Builds dist/. With SCANVERT_READABLE=1 the JavaScript and the kernels keep their names, for a profile.
import { mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundle } from './build/bundle.mjs';
import { buildCallbacks } from './build/callbacks.mjs';
import { buildCodecs } from './build/codecs.mjs';
import { embedFiles } from './build/embed.mjs';
import { compileKernels } from './build/kernels.mjs';
import { writeLicenses } from './build/licenses.mjs';
import { buildReportPage } from './build/report.mjs';
import { buildTypes } from './build/types.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/wasm', { recursive: true });
buildCallbacks();
buildCodecs();
await compileKernels();
await embedFiles();
const [bundledModules] = await Promise.all([bundle(), buildReportPage(), buildTypes()]);
writeLicenses(bundledModules);
