// A corner of a map of districts, magnified: the paper shows between them unless the whole scene is antialiased.
import { render } from '../../dist/index.js';
import { sheet } from './sheet.mjs';

const [COLUMNS, ROWS, CELL, STEPS] = [8, 6, 11, 6];

/** Neighbours get their border from the same smooth distortion of a grid. */
function place(u, v) {
  const x = (u - 1) * CELL + 2.6 * Math.sin(v * 2.1 + u * 0.9) + 0.8 * Math.sin(v * 7.3 + u * 3);
  const y = (v - 1) * CELL + 2.2 * Math.sin(u * 1.7 + v * 1.3) + 0.7 * Math.sin(u * 8.1);
  return `${x.toFixed(2)},${y.toFixed(2)}`;
}

function district(i, j) {
  const along = Array.from({ length: STEPS }, (_, step) => step / STEPS);
  const border = [
    ...along.map((t) => place(i + t, j)),
    ...along.map((t) => place(i + 1, j + t)),
    ...along.map((t) => place(i + 1 - t, j + 1)),
    ...along.map((t) => place(i, j + 1 - t)),
  ];
  return `<polygon points="${border.join(' ')}" fill="hsl(${205 + 4 * i} 55% ${22 + ((i * 7 + j * 3) % 5) * 5}%)"/>`;
}

export async function mapFigure() {
  const districts = Array.from({ length: COLUMNS * ROWS }, (_, n) => district(n % COLUMNS, Math.floor(n / COLUMNS)));
  const map = `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="46">${districts.join('')}</svg>`;
  const panels = Object.entries({
    area: {},
    '--samples 4': { antialias: 'supersample', samples: 4 },
    adaptive: { antialias: 'supersample' },
  }).map(async ([label, options]) => ({ label, image: await render(map, { background: 'white', ...options }) }));
  return sheet(await Promise.all(panels), 4);
}
