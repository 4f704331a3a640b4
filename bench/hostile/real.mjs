// Large but ordinary documents.
import sharp from 'sharp';
import { image, svg, times } from './documents.mjs';

function photograph(format) {
  const noise = { type: 'gaussian', mean: 128, sigma: 40 };
  const small = sharp({ create: { width: 400, height: 300, channels: 3, noise, background: 'black' } });
  const file = small.png().toBuffer();
  return file.then(async (seed) =>
    svg(image(await sharp(seed).resize({ width: 8000, kernel: 'nearest' }).toFormat(format).toBuffer())),
  );
}

function parcel(i) {
  const corner = `${(i % 1000) + 0.125},${Math.floor(i / 1000) + 0.375}`;
  return `<path id="parcel-${i}" fill="#${100 + (i % 900)}" d="M${corner}l.912.051-.034.872-.411.093-.502-.117z"/>\n`;
}

/** In a view of 1200 x 600. */
function plot(content, width = 1200) {
  return svg(content, `viewBox="0 0 1200 600" width="${width}" height="${width / 2}"`);
}

function stroked(points, more = '') {
  return `<polyline points="${points.join(' ')}" fill="none" stroke="teal" stroke-width="1.5" stroke-linejoin="round" ${more}/>`;
}

/** Nearly normal, with a deviation of 1, and the same in every run: a sum of four steps of Park and Miller's generator. */
function noiseSource() {
  let state = 1;
  const uniform = () => {
    state = (state * 48_271) % 0x7fffffff;
    return state / 0x7fffffff - 0.5;
  };
  return () => Math.sqrt(3) * (uniform() + uniform() + uniform() + uniform());
}

/** A slow wave under noise, with many samples to a pixel. */
function samples(count, level, deviation) {
  const noise = noiseSource();
  return Array.from({ length: count }, (_, i) => {
    const x = (1200 * i) / count;
    return `${x.toFixed(4)},${(level + 90 * Math.cos(x / 70) + deviation * noise()).toFixed(2)}`;
  });
}

function randomWalk(count) {
  const noise = noiseSource();
  const at = [600, 300];
  return Array.from({ length: count }, () => {
    for (const axis of [0, 1]) at[axis] += noise() / 4;
    return at.map((value) => value.toFixed(3)).join();
  });
}

/** The largest real files, which the same limits must let through. */
export const REAL_DOCUMENTS = {
  'real map of 100 MB': () => svg(`<g stroke="#fff" stroke-width=".1">${times(1e6, parcel)}</g>`),
  'real noisy plot': () =>
    svg(
      `<polyline points="${times(2e5, (i) => `${i / 200},${400 + 150 * Math.sin(i * i)}`, ' ')}" fill="none" stroke="red"/>`,
    ),
  'real series of a million': () => plot(stroked(samples(1e6, 300, 60)), 2400),
  'real series on a poster': () => plot(stroked(samples(1e5, 300, 60)), 12_000),
  'real dashed series': () => plot(stroked(samples(1e5, 300, 60), 'stroke-dasharray="6 2.5"'), 2400),
  'real area chart': () => plot(`<polygon points="0,600 ${samples(1e5, 300, 60).join(' ')} 1200,600" fill="teal"/>`),
  'real error band': () => {
    const outline = [...samples(2e5, 240, 25), ...samples(2e5, 360, 25).reverse()].join(' ');
    return plot(
      `<polygon points="${outline}" fill="teal" stroke="teal" fill-opacity=".25" stroke-opacity=".25" stroke-linejoin="round"/>`,
      3600,
    );
  },
  'real random walk': () => plot(stroked(randomWalk(3e5))),
  'real cross-hatching': () =>
    plot(
      `<path d="${times(12_000, (i) => `M${0.15 * i - 600} 0l600 600m0-600l-600 600`)}" stroke="#000" stroke-width=".025"/>`,
      3000,
    ),
  'real table of 15,000 cells': () => {
    const row = (y) => `<tr>${times(15, (x) => `<td>${(1e5 + 997 * x * y).toFixed(3)}</td>`)}</tr>`;
    const table = `<style>td{border:1px solid;padding:2px}tr:nth-child(odd){background:#eee}</style><table>${times(1000, row)}</table>`;
    return svg(`<foreignObject width="100%" height="100%">${table}</foreignObject>`, 'width="1500" height="27000"');
  },
  'real JPEG of 48 MP': () => photograph('jpeg'),
  'real PNG of 48 MP': () => photograph('png'),
  'real WebP of 48 MP': () => photograph('webp'),
};
