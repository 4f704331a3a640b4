// npm run bench:png [folder]: the time and size of each PNG compression level, against what sharp makes of librsvg's drawing.
import sharp from 'sharp';
import { encode, render } from '../dist/index.js';
import { workloads } from './support/documents.mjs';
import { printRow, race } from './support/timing.mjs';

const LEVELS = [1, 2, 3, 4, 6];

const files = workloads(process.argv[2]).flatMap((workload) => workload.files);
const images = [];
let librsvgBytes = 0;
for (const { svg, width } of files) {
  images.push(await render(svg, { width }));
  librsvgBytes += (await sharp(svg, { unlimited: true }).resize({ width }).png().toBuffer()).length;
}

const bytes = [];
const times = await race(
  LEVELS.map((compression, i) => async () => {
    bytes[i] = 0;
    for (const image of images) bytes[i] += (await encode(image, { compression })).length;
  }),
);
printRow('level', ['time / level 6', 'size / librsvg']);
for (const [i, level] of LEVELS.entries()) {
  printRow(String(level), [(times[i] / times.at(-1)).toFixed(2), (bytes[i] / librsvgBytes).toFixed(2)]);
}
