// npm run bench:modes [folder]: what each antialiasing mode costs, from SVG bytes to pixels, as a multiple of `area`.
import { render } from '../dist/index.js';
import { workloads } from './support/documents.mjs';
import { overFiles, printRow, race } from './support/timing.mjs';

const MODES = ['area', 'supersample', 'gupta-sproull', 'none'];

printRow('', MODES);
for (const workload of workloads(process.argv[2])) {
  const times = await race(
    MODES.map((antialias) => overFiles(workload, ({ svg, width }) => render(svg, { width, antialias }))),
  );
  printRow(
    workload.name,
    times.map((ms) => `${ms.toFixed(1)} ms ${(ms / times[0]).toFixed(2)}x`),
  );
}
