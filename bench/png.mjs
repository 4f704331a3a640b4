// npm run bench:png [folder]: the plain writer beside sharp, by image size, which is what the choice between them rests
// on. Then the time and size of each compression level, against what sharp makes of librsvg's drawing.
import { spawnSync } from 'node:child_process';
import sharp from 'sharp';
import { encode, render } from '../dist/index.js';
import { workloads } from './support/documents.mjs';
import { printRow, race } from './support/timing.mjs';

const WIDTHS = [32, 96, 256, 512, 720, 1024, 2048];
const LEVELS = [1, 2, 3, 4, 6];

const all = workloads(process.argv[2]);

/** The milliseconds and bytes of encoding all the images, under each set of options. */
async function compare(images, choices) {
  const bytes = [];
  const times = await race(
    choices.map((options, i) => async () => {
      bytes[i] = 0;
      for (const image of images) bytes[i] += (await encode(image, options)).length;
    }),
  );
  return { times, bytes };
}

const [empty, loading] = await race(
  ['0', 'require("sharp")'].map((code) => () => spawnSync(process.execPath, ['-e', code])),
);
console.log(`Loading sharp takes ${(loading - empty).toFixed(0)} ms.\n`);

printRow('width', ['plain writer', 'sharp', 'size / sharp']);
for (const width of WIDTHS) {
  const images = await Promise.all(all.map(({ files: [{ svg }] }) => render(svg, { width })));
  const { times, bytes } = await compare(images, [{ encoder: 'once' }, { encoder: 'sharp' }]);
  printRow(String(width), [
    ...times.map((ms) => `${(ms / images.length).toFixed(2)} ms`),
    (bytes[0] / bytes[1]).toFixed(2),
  ]);
}

const images = [];
let librsvgBytes = 0;
for (const { svg, width } of all.flatMap(({ files }) => files)) {
  images.push(await render(svg, { width }));
  librsvgBytes += (await sharp(svg, { unlimited: true }).resize({ width }).png().toBuffer()).length;
}
const { times, bytes } = await compare(
  images,
  LEVELS.map((compression) => ({ compression, encoder: 'sharp' })),
);
console.log();
printRow("sharp's level", ['time / level 6', 'size / librsvg']);
for (const [i, level] of LEVELS.entries()) {
  printRow(String(level), [(times[i] / times.at(-1)).toFixed(2), (bytes[i] / librsvgBytes).toFixed(2)]);
}
