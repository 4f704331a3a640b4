// npm run bench [folder]: SVG bytes to pixels, beside resvg-js, sharp's librsvg and @napi-rs/canvas (Skia).
// It times and does not check: a peer that skips a feature gets the benefit.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { Resvg } from '@resvg/resvg-js';
import sharp from 'sharp';
import { render } from '../dist/index.js';
import { workloads } from './support/documents.mjs';
import { overFiles, printRow, race } from './support/timing.mjs';

sharp.cache(false);

/** Skia draws a document at its own size, so the wanted size goes into the root tag. */
function withSize(svg, width, height) {
  const resize = (tag) =>
    tag.replace(/\s(width|height)=("[^"]*"|'[^']*')/g, '').replace('<svg', `<svg width="${width}" height="${height}"`);
  return Buffer.from(svg.toString().replace(/<svg\b[^>]*>/, resize));
}

const RENDERERS = {
  scanvert: ({ svg, width }) => render(svg, { width }),
  'resvg-js': ({ svg, width, hasText }) =>
    new Resvg(svg, { fitTo: { mode: 'width', value: width }, font: { loadSystemFonts: hasText } }).render().pixels,
  librsvg: ({ svg, width }) => sharp(svg, { unlimited: true }).resize({ width }).raw().toBuffer(),
  skia: async ({ sized, width, height }) => {
    const canvas = createCanvas(width, height);
    canvas.getContext('2d').drawImage(await loadImage(sized), 0, 0);
    return canvas.data();
  },
};

printRow('', [...Object.keys(RENDERERS), 'fastest peer / ours']);
for (const workload of workloads(process.argv[2])) {
  for (const file of workload.files) {
    const { height } = await RENDERERS.scanvert(file);
    Object.assign(file, { height, sized: withSize(file.svg, file.width, height), hasText: file.svg.includes('<text') });
  }
  const [ours, ...peers] = await race(Object.values(RENDERERS).map((draw) => overFiles(workload, draw)));
  printRow(workload.name, [
    ...[ours, ...peers].map((ms) => `${ms.toFixed(1)} ms`),
    `${(Math.min(...peers) / ours).toFixed(2)}x`,
  ]);
}
