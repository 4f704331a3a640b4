// What every deployment on Node does. The parts that need files of their own say whether they work.
import { convert, createPool } from 'scanvert';
import { draw } from './draw.js';

const outcome = (work) =>
  work().then(
    ({ data }) => String.fromCharCode(...data.subarray(8, 12)),
    ({ code, message }) => `${code}: ${message}`,
  );

export async function serve(svg) {
  const options = { format: 'webp', fonts: { system: false }, strict: true };
  const drawing = await draw(svg);
  const webp = await outcome(() => convert(svg, options));
  const pool = await outcome(async () => createPool({ size: 1 }).convert(svg, options));
  return { ...drawing, webp, pool };
}
