// The four antialiasing modes side by side, magnified.
import { render } from '../../dist/index.js';
import { sheet } from './sheet.mjs';

const fan = [0, 7, 20, 33, 45, 62, 78, 90].map(
  (degrees) => `<path d="M5 0H24" transform="translate(2.5 2.5) rotate(${degrees})"/>`,
);

const DRAWING = `<svg xmlns="http://www.w3.org/2000/svg" width="44" height="44">
  <g fill="none" stroke="#123">${fan.join('')}<circle cx="35.5" cy="9.5" r="6"/></g>
  <path d="M3.3 30.4 19.6 27.7 11.8 41.5z" fill="#d43"/>
  <g fill="#178">
    <path d="M31.4 31.3 22.6 24.4 39.3 20.6z"/><path d="M31.4 31.3 39.3 20.6 41.6 38.4z"/>
    <path d="M31.4 31.3 41.6 38.4 24.4 41.3z"/><path d="M31.4 31.3 24.4 41.3 22.6 24.4z"/>
  </g>
</svg>`;

export async function modesFigure() {
  const modes = ['area', 'supersample', 'gupta-sproull', 'none'];
  const panel = async (antialias) => ({
    label: antialias,
    image: await render(DRAWING, { antialias, background: 'white' }),
  });
  return sheet(await Promise.all(modes.map(panel)), 5);
}
