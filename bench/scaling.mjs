// npm run bench:scaling: how time and memory grow with the input, over many renders, and for one very large image.
// Each measurement has a process of its own, since peak memory can only rise.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { convert, render } from '../dist/index.js';
import { blobs, circles, icons, longPath, shadowedCards, styled } from './support/documents.mjs';
import { printRow, race } from './support/timing.mjs';

// A small render reuses memory, and a large one gets fresh pages from the system, which cost time of their own.
// So points and pixels are measured twice: across that step, and beyond it.
const GROWTHS = {
  '20k elements': (factor) => [circles(20_000 * factor), 1000],
  '5k CSS rules': (factor) => [styled(5000 * factor), 1000],
  '100k points': (factor) => [longPath(100_000 * factor), 1000],
  '200k points': (factor) => [longPath(200_000 * factor), 1000],
  '4M pixels': (factor) => [blobs(400), Math.round(2000 * Math.sqrt(factor))],
  '9M pixels': (factor) => [blobs(400), Math.round(3000 * Math.sqrt(factor))],
};

const megabytes = (bytes) => Math.round(bytes / 1e6);
const peakBytes = () => process.resourceUsage().maxRSS * 1024;

const MEASUREMENTS = {
  async growth(name, factor) {
    const [svg, width] = GROWTHS[name](Number(factor));
    await render(circles(10));
    const before = process.memoryUsage.rss();
    await render(svg, { width });
    const bytes = peakBytes() - before;
    const [ms] = await race([() => render(svg, { width })]);
    return { ms, bytes };
  },

  async repeated() {
    const withText = (svg, i) =>
      svg.replace('</svg>', `<style>.a${i}{fill:red}</style><text y="900" font-size="99">No. ${i}</text></svg>`);
    const documents = [...icons(3), shadowedCards(2), blobs(5)];
    const samples = [];
    for (let i = 1; i <= 20_000; i++) {
      await render(withText(documents[i % documents.length], i), { width: 128 });
      if (i % 4000 !== 0) continue;
      globalThis.gc();
      samples.push(process.memoryUsage());
    }
    return samples;
  },

  async large() {
    await convert(blobs(400), { width: 8192, format: 'png' });
    return peakBytes();
  },
};

function measure(...args) {
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url), ...args]));
}

const [measurement, ...args] = process.argv.slice(2);
if (measurement) {
  console.log(JSON.stringify(await MEASUREMENTS[measurement](...args)));
} else {
  printRow('ten times', ['time', '', 'added memory', '']);
  for (const name of Object.keys(GROWTHS)) {
    const [small, large] = ['1', '10'].map((factor) => measure('growth', name, factor));
    printRow(name, [
      `${small.ms.toFixed(0)} to ${large.ms.toFixed(0)} ms`,
      `${(large.ms / small.ms).toFixed(1)}x`,
      `${megabytes(small.bytes)} to ${megabytes(large.bytes)} MB`,
      `${(large.bytes / small.bytes).toFixed(1)}x`,
    ]);
  }
  const samples = measure('repeated');
  const listOf = (kind) => samples.map((sample) => (sample[kind] / 1e6).toFixed(1)).join(', ');
  console.log(`\nAfter each 4,000 of 20,000 renders: ${listOf('heapUsed')} MB of objects, ${listOf('rss')} MB in all`);
  console.log(`Peak memory for a PNG of 8192 x 8192: ${megabytes(measure('large'))} MB`);
}
