// What every deployment does. The result is JSON.
import { convert, inspect, render } from 'scanvert';
import { guptaSproullLine } from 'scanvert/raster';

export async function draw(svg) {
  const options = { fonts: { system: false }, strict: true, signal: new AbortController().signal };
  const line = [];
  guptaSproullLine({ x: 1, y: 1 }, { x: 9, y: 4 }, (...pixel) => line.push(pixel));
  return {
    pixels: Array.from((await render(svg, options)).data),
    png: Array.from((await convert(svg, options)).data),
    bounds: (await inspect(svg, options)).bounds,
    line,
  };
}
