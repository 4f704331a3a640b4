// npm run bench:conformance -- FOLDER [--font-dir DIR] [--family GENERIC=NAME]... [--root-dir DIR] [--list]
// Draws each NAME.svg under a folder at the width of the NAME.png beside it, and counts the pictures that match.
// NAME.chromium.png, where there is one, is a second picture that is counted apart.
// Beside scanvert stand the librsvg of sharp, which takes its fonts from fontconfig, and the resvg command if it is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import sharp from 'sharp';
import { render } from '../dist/index.js';
import { printRow } from './support/timing.mjs';

/** Of 255. A channel may lie this far outside what the other picture has within a pixel of it, and a quarter of that range. */
const ALLOWANCE = 16;
/** A picture of 500 x 500 may have 60 pixels that do not, counted both ways. */
const MOST_STRAY_SHARE = 2.4e-4;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'font-dir': { type: 'string' },
    'root-dir': { type: 'string' },
    family: { type: 'string', multiple: true, default: [] },
    list: { type: 'boolean' },
  },
});
if (positionals.length !== 1) throw new Error('name one folder of SVG and PNG pairs');
const [folder] = positionals;
const fontDir = flags['font-dir'];
const families = flags.family.map((pair) => pair.split('='));

async function pixelsOf(image) {
  const { data, info } = await image.toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

const RENDERERS = {
  scanvert(file, width) {
    const named = Object.fromEntries(families.map(([generic, name]) => [generic.replace('-s', 'S'), name]));
    const fonts = { ...(fontDir && { dirs: [fontDir], system: false }), families: named };
    return render(readFileSync(file), { width, fonts, baseDir: dirname(file), rootDir: flags['root-dir'] ?? folder });
  },
  resvg(file, width) {
    const fonts = fontDir ? ['--skip-system-fonts', '--use-fonts-dir', fontDir] : [];
    const named = families.flatMap(([generic, name]) => [`--${generic === 'default' ? 'font' : generic}-family`, name]);
    const { stdout } = spawnSync('resvg', [...fonts, ...named, '-w', `${width}`, file, '-c'], {
      maxBuffer: Infinity,
      timeout: 60_000,
    });
    return pixelsOf(sharp(stdout));
  },
  librsvg: (file, width) => pixelsOf(sharp(readFileSync(file), { unlimited: true }).resize({ width })),
};
if (spawnSync('resvg', ['--version']).error) delete RENDERERS.resvg;

function premultiplied({ data }, length) {
  const result = new Uint8Array(length);
  for (let i = 0; i < length; i++) result[i] = i % 4 === 3 ? data[i] : Math.round((data[i] * data[i | 3]) / 255);
  return result;
}

/** How many pixels of `own` have a colour that `other` has nowhere near, up to just past `most`. That forgives antialiasing. */
function countStrays(own, other, width, most) {
  let strays = 0;
  for (let i = 0; i < own.length && strays <= most; i++) {
    if (Math.abs(own[i] - other[i]) <= ALLOWANCE) continue;
    const x = (i >> 2) % width;
    let [low, high] = [other[i], other[i]];
    for (let dx = x === 0 ? 0 : -1; dx <= 1 && x + dx < width; dx++) {
      for (let dy = -1; dy <= 1; dy++) {
        const near = other[i + 4 * (dy * width + dx)] ?? other[i];
        low = Math.min(low, near);
        high = Math.max(high, near);
      }
    }
    const slack = ALLOWANCE + (high - low) / 4;
    if (own[i] >= low - slack && own[i] <= high + slack) continue;
    strays++;
    i |= 3;
  }
  return strays;
}

/** Renderers round a proportion differently, so one may have a row more. */
function matches(drawn, wanted) {
  if (drawn?.width !== wanted.width || Math.abs(drawn.height - wanted.height) > 1) return false;
  const pixels = wanted.width * Math.min(drawn.height, wanted.height);
  const [a, b] = [drawn, wanted].map((image) => premultiplied(image, pixels * 4));
  const most = pixels * MOST_STRAY_SHARE;
  return countStrays(a, b, wanted.width, most) + countStrays(b, a, wanted.width, most) <= most;
}

const stems = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.svg'))
  .map((name) => resolve(folder, name.slice(0, -'.svg'.length)))
  .filter((stem) => existsSync(`${stem}.png`));
const counts = Object.keys(RENDERERS).map(() => ({ own: 0, either: 0 }));
for (const stem of stems.sort()) {
  const pictures = [`${stem}.png`, `${stem}.chromium.png`].filter(existsSync);
  const [own, second] = await Promise.all(pictures.map((picture) => pixelsOf(sharp(picture))));
  for (const [i, [name, draw]] of Object.entries(RENDERERS).entries()) {
    // A file that a renderer refuses is a miss.
    const drawn = await (async () => draw(`${stem}.svg`, own.width))().catch(() => undefined);
    const isOwn = matches(drawn, own);
    const isEither = isOwn || (second !== undefined && matches(drawn, second));
    counts[i].own += isOwn;
    counts[i].either += isEither;
    if (flags.list && !isEither) console.log(`${name} misses ${stem}.svg`);
  }
}

const share = (count) => `${count} (${((100 * count) / stems.length).toFixed(1)}%)`;
printRow(`Of ${stems.length}`, Object.keys(RENDERERS));
printRow(
  'NAME.png',
  counts.map(({ own }) => share(own)),
);
printRow(
  'or Chromium',
  counts.map(({ either }) => share(either)),
);
