// The peers, from SVG bytes to pixels and to PNG. Each loads only when it is called, and this file is CommonJS, so that
// run as `node peers.cjs NAME INPUT OUTPUT WIDTH HEIGHT` it is as quick as the script that a user would write.
const { readFileSync, writeFileSync } = require('node:fs');

function resvg({ svg, width }) {
  const { Resvg } = require('@resvg/resvg-js');
  const font = { loadSystemFonts: svg.includes('<text') };
  return new Resvg(svg, { fitTo: { mode: 'width', value: width }, font }).render();
}

function librsvg({ svg, width }) {
  const sharp = require('sharp');
  sharp.cache(false);
  return sharp(svg, { unlimited: true }).resize({ width });
}

/** Skia draws a document at its own size, so the wanted size goes into the root tag. */
async function skia({ svg, width, height }) {
  const { createCanvas, loadImage } = require('@napi-rs/canvas');
  const start = svg.indexOf('<svg');
  const end = svg.indexOf('>', start);
  const others = svg.toString('utf8', start + '<svg'.length, end).replace(/\s(width|height)=("[^"]*"|'[^']*')/g, '');
  const root = Buffer.from(`<svg width="${width}" height="${height}"${others}`);
  const image = await loadImage(Buffer.concat([svg.subarray(0, start), root, svg.subarray(end)]));
  const canvas = createCanvas(width, height);
  canvas.getContext('2d').drawImage(image, 0, 0);
  return canvas;
}

const PEERS = {
  'resvg-js': { pixels: (file) => resvg(file).pixels, png: (file) => resvg(file).asPng() },
  librsvg: { pixels: (file) => librsvg(file).raw().toBuffer(), png: (file) => librsvg(file).png().toBuffer() },
  Skia: {
    pixels: async (file) => (await skia(file)).data(),
    png: async (file) => (await skia(file)).encodeSync('png'),
  },
};

async function convertOne(name, input, output, width, height) {
  writeFileSync(
    output,
    await PEERS[name].png({ svg: readFileSync(input), width: Number(width), height: Number(height) }),
  );
}

if (require.main === module) convertOne(...process.argv.slice(2));

module.exports = { PEERS };
