// Thin slanted lines, whose weight ripples along them unless coverage is mixed in linear light.
import { render } from '../../dist/index.js';
import { sheet } from './sheet.mjs';

const lines = [1.5, 3, 5, 8, 12].map((rise, i) => `<path d="M2 ${3.5 + 3.5 * i}l60 ${rise}"/>`);
const hairlines = [0, 1, 2, 3].map((i) => `<path d="M2 ${35.03 + 2.33 * i}H62" stroke-width=".1"/>`);
const DRAWING = `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="46">
  <g fill="none" stroke="#000">${lines.join('')}${hairlines.join('')}</g>
</svg>`;

const PANELS = {
  '--samples 4': { samples: 4 },
  adaptive: {},
  'adaptive --linear-light': { linearLight: true },
};

export async function lineArtFigure() {
  const panels = Object.entries(PANELS).map(async ([label, options]) => ({
    label,
    image: await render(DRAWING, { antialias: 'supersample', background: 'white', ...options }),
  }));
  return sheet(await Promise.all(panels), 4);
}
