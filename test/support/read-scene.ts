import { treeToScene } from '../../src/api/svg-to-scene.js';
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { WarningLog } from '../../src/base/warnings.js';
import { IDENTITY, multiply } from '../../src/geometry/matrix.js';
import { readXml } from '../../src/xml/read.js';
import { svg } from './draw.js';

/**
 * Reads a whole document, or content that is put into one of 100 x 100. Besides the scene it gives `shapes`, each
 * with its `matrix` to the page; `fills`, as `#rrggbb`; the warnings' `codes`; and the `work` that was spent.
 */
export async function sceneOf(markup, { limits, ...options } = {}) {
  const log = new WarningLog();
  const budget = new Budget({ ...DEFAULT_LIMITS, ...limits });
  const reading = { budget, warnings: log, ...options };
  const document = /^<(svg xmlns|\?xml)/.test(markup) ? markup : svg(markup);
  const scene = await treeToScene(await readXml(document, reading.budget, reading.warnings, reading), reading);
  const shapes = shapesIn(scene.root, IDENTITY);
  const fills = shapes.map(({ fill }) => (fill?.paint.kind === 'solid' ? hex(fill.paint.color) : fill?.paint.kind));
  return { ...scene, shapes, fills, codes: log.warnings.map(({ code }) => code), work: budget.spent };
}

/** A document whose root has just these attributes. */
export function root(attributes, content = '') {
  return `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;
}

export function hex({ r, g, b }) {
  return `#${[r, g, b]
    .map((value) =>
      Math.round(value * 255)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

/** The six entries of a matrix, without rounding noise or negative zeros. */
export function entries({ a, b, c, d, e, f }) {
  return [a, b, c, d, e, f].map((value) => Math.round(value * 1e6) / 1e6 + 0);
}

function shapesIn(node, outer) {
  const matrix = multiply(outer, node.transform);
  if (node.kind === 'group') return node.children.flatMap((child) => shapesIn(child, matrix));
  return node.kind === 'shape' ? [{ ...node, matrix }] : [];
}
