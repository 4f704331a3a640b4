import { inspect } from '../../src/index.js';
import { draw, svg } from './draw.js';
import { makeFont } from './font.js';
import { dataUrl } from './png.js';

const BLOCKS = makeFont();

/** Options with these fonts alone, and the block font as the default. */
export function withFonts(...data) {
  return { fonts: { data: [BLOCKS, ...data], system: false, families: { default: 'Blocks' } } };
}

/** At a font size of 10, so that each character is a square of 10 with its top 8 above the baseline. */
const sized = (content) => svg(`<g font-size="10">${content}</g>`);

export function drawText(content, options = withFonts()) {
  return draw(sized(content), options);
}

/** The ink of the whole as `all`, and of each element by its id: left, top, right, bottom. */
export async function measure(content, options = withFonts()) {
  const { bounds, ids, warnings } = await inspect(sized(content), options);
  const edges = ({ x, y, width, height }) => [x, y, x + width, y + height].map((value) => Number(value.toFixed(2)) + 0);
  return {
    all: bounds && edges(bounds),
    ...Object.fromEntries(ids.map(({ id, bounds }) => [id, edges(bounds)])),
    warnings,
  };
}

/** The bounds of the pixels that have exactly one colour. */
export function boundsOfColor(image, color) {
  const bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      if (String(image.at(x, y)) !== String(color)) continue;
      bounds.splice(0, 4, Math.min(bounds[0], x), Math.min(bounds[1], y), Math.max(bounds[2], x + 1), y + 1);
    }
  }
  return bounds;
}

export const [BLACK, RED, BLUE] = [
  [0, 0, 0, 255],
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];

export function fontFace(family, bytes, descriptors = '') {
  return `<style>@font-face{font-family:${family};src:url("${dataUrl(bytes)}");${descriptors}}</style>`;
}
