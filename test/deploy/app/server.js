// Draws the document on its standard input. The parts that need files of their own say whether they work.
import { readFileSync } from 'node:fs';
import { convert, createPool } from 'scanvert';
import { draw } from './draw.js';

const svg = readFileSync(0, 'utf8');
const outcome = (work) =>
  work().then(
    () => 'works',
    ({ code, message }) => `${code}: ${message}`,
  );

async function main() {
  const drawing = await draw(svg);
  const webp = await outcome(() => convert(svg, { format: 'webp' }));
  const pool = await outcome(async () => createPool({ size: 1 }).convert(svg));
  console.log(JSON.stringify({ ...drawing, webp, pool }));
}

main();
