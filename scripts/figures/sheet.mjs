import { convert, encode } from '../../dist/index.js';

const GAP = 12;
const LABEL_HEIGHT = 30;

/** A PNG of labelled images of one size in a row, with each pixel enlarged to a block. */
export async function sheet(panels, magnification) {
  const width = panels[0].image.width * magnification;
  const height = panels[0].image.height * magnification;
  const parts = panels.map(async ({ label, image }, i) => {
    const png = (await encode(image, { format: 'png' })).toString('base64');
    return `<g transform="translate(${GAP + i * (width + GAP)} ${GAP})">
      <image width="${width}" height="${height}" image-rendering="pixelated" href="data:image/png;base64,${png}"/>
      <text x="${width / 2}" y="${height + 21}" font-size="15" text-anchor="middle">${label}</text>
    </g>`;
  });
  const size = `width="${GAP + panels.length * (width + GAP)}" height="${GAP + height + LABEL_HEIGHT}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${(await Promise.all(parts)).join('')}</svg>`;
  return (await convert(svg, { background: '#eee', fonts: { system: false } })).data;
}
