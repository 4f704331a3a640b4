import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import sharp from 'sharp';

const require = createRequire(import.meta.url);
const WEB_FONT = '@fontsource-variable/noto-sans-arabic/files/noto-sans-arabic-arabic-wght-normal.woff2';

export const svgOf = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="160" height="80">${content}</svg>`;

export async function jpegImage() {
  const ramp = Buffer.from(Array.from({ length: 16 * 16 * 3 }, (_, i) => (i * 5) % 256));
  const jpeg = await sharp(ramp, { raw: { width: 16, height: 16, channels: 3 } })
    .jpeg()
    .toBuffer();
  return `<image x="120" width="40" height="40" href="data:image/jpeg;base64,${jpeg.toString('base64')}"/>`;
}

/** Needs text, a stylesheet and a JPEG, and with them a web font, a filter, an entity and an HTML label. */
export async function documentWithEverything() {
  return svgOf(`
    <style>
      @font-face { font-family: Web; src: url(data:font/woff2;base64,${readFileSync(require.resolve(WEB_FONT), 'base64')}) }
      text { font: 18px sans-serif; fill: teal }
      circle:first-of-type { fill: tomato; filter: blur(2px) }
    </style>
    <text x="4" y="20">Plain <tspan font-weight="bold">bold</tspan></text>
    <text x="4" y="44" style="font-family: Web">سلام</text>
    <circle cx="140" cy="60" r="12"/>
    <foreignObject y="52" width="110" height="28">
      <div xmlns="http://www.w3.org/1999/xhtml" style="font-family: sans-serif"><i>A&#160;label</i></div>
    </foreignObject>
    ${await jpegImage()}`);
}
