const { convert, createPool, render, ScanvertError } = require('scanvert');
const { bresenhamLine } = require('scanvert/raster');

async function main() {
  const svg = require('node:fs').readFileSync(0, 'utf8');
  const { data } = await render(svg, { fonts: { system: false } });
  const error = await createPool({ size: 1 })
    .render('<html/>')
    .catch((failure) => failure);
  const { format } = await convert(svg, { format: 'webp' });
  const isWhole =
    format === 'webp' &&
    error instanceof ScanvertError &&
    error.code === 'not-svg' &&
    typeof bresenhamLine === 'function';
  console.log(JSON.stringify({ pixels: Array.from(data), isWhole }));
}

main();
