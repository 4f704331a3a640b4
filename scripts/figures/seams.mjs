// A closed triangle mesh, with seams under per-shape antialiasing and without them under `supersample`.
import { render } from '../../dist/index.js';
import { sheet } from './sheet.mjs';

const [COLUMNS, ROWS, CELL] = [14, 6, 18];

function corner(i, j) {
  const wobble = (phase) => 5 * Math.sin(i * 12.9 + j * 78.2 + phase);
  return `${((i - 0.5) * CELL + wobble(0)).toFixed(2)},${((j - 0.5) * CELL + wobble(i * j + 2)).toFixed(2)}`;
}

function cell(i, j) {
  const triangle = (third, shade) =>
    `<polygon points="${corner(i, j)} ${third} ${corner(i + 1, j + 1)}" fill="hsl(${190 + i * 7 + j * 3} 60% ${shade}%)"/>`;
  return triangle(corner(i + 1, j), 28) + triangle(corner(i, j + 1), 32);
}

export async function seamsFigure() {
  const cells = Array.from({ length: COLUMNS * ROWS }, (_, n) => cell(n % COLUMNS, Math.floor(n / COLUMNS)));
  const mesh = `<svg xmlns="http://www.w3.org/2000/svg" width="191" height="80">${cells.join('')}</svg>`;
  const panel = async (antialias) => ({
    label: `--antialias ${antialias}`,
    image: await render(mesh, { antialias, background: 'white' }),
  });
  return sheet([await panel('area'), await panel('supersample')], 2);
}
