import { render } from '../../src/index.js';
import { probe } from './probe.js';

/** A document of the given size round some content. */
export function svg(content, width = 100, height = width) {
  const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  return `<svg ${namespaces} width="${width}" height="${height}">${content}</svg>`;
}

/** Renders a whole document, or content that is put into one of 100 x 100. */
export async function draw(markup, options = {}) {
  return probe(await render(/^\s*<(svg\s+xmlns|\?xml|!DOCTYPE)/.test(markup) ? markup : svg(markup), options));
}
