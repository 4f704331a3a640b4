// Generated documents for the benchmarks, and the reading of a folder of real ones.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';

/** The same numbers on every run: the Park–Miller generator. */
function randomNumbers() {
  let state = 20_260_101;
  return (scale = 1) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.round((state / 2_147_483_647) * scale * 100) / 100;
  };
}

const document = (size, content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size} ${size}">${content}</svg>`;
const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('\n');
const color = (random) => `hsl(${Math.round(random(360))},60%,55%)`;

export function circles(count) {
  const random = randomNumbers();
  const circle = () =>
    `<circle cx="${random(1000)}" cy="${random(1000)}" r="${1 + random(5)}" fill="${color(random)}" fill-opacity=".7"/>`;
  return document(1000, repeat(count, circle));
}

export function longPath(points) {
  const random = randomNumbers();
  const step = (i) =>
    `${((i * 1000) / points).toFixed(3)} ${(500 + 400 * Math.sin((i * 60) / points) + random(4)).toFixed(2)}`;
  return document(1000, `<path fill="none" stroke="navy" d="M${repeat(points, step)}"/>`);
}

export function styled(rules) {
  const random = randomNumbers();
  const sheet = repeat(rules, (i) => `g > .c${i} { fill: ${color(random)} }`);
  const shapes = repeat(
    rules,
    (i) => `<rect class="c${i}" x="${random(1000)}" y="${random(1000)}" width="6" height="6"/>`,
  );
  return document(1000, `<style>${sheet}</style><g>${shapes}</g>`);
}

export function blobs(count) {
  const random = randomNumbers();
  const curve = () => `c${repeat(6, () => random(240) - 120).replaceAll('\n', ' ')}`;
  const blob = () =>
    `<path fill="${color(random)}" stroke="#222" d="M${random(1000)} ${random(1000)}${repeat(5, curve)}z"/>`;
  return document(1000, repeat(count, blob));
}

export function shadowedCards(count) {
  const random = randomNumbers();
  const defs = `<linearGradient id="g" x2="1" y2="1"><stop stop-color="#f80"/><stop offset="1" stop-color="#80f"/></linearGradient>
    <filter id="f" x="-50%" y="-50%" width="200%" height="200%"><feGaussianBlur stdDeviation="8"/></filter>`;
  const card = () => {
    const shape = `x="${random(800)}" y="${random(860)}" width="200" height="140" rx="16"`;
    return `<rect ${shape} opacity=".4" filter="url(#f)"/><rect ${shape} fill="url(#g)"/>`;
  };
  return document(1000, defs + repeat(count, card));
}

export function icons(count) {
  const random = randomNumbers();
  const place = () => `${2 + random(20)} ${2 + random(20)}`;
  const pen = 'fill="none" stroke="#000" stroke-width="2" stroke-linecap="round" stroke-linejoin="round"';
  const icon = () =>
    `<g ${pen}><path d="M${place()}L${place()}Q${place()} ${place()}"/><circle cx="12" cy="12" r="${3 + random(7)}"/></g>`;
  return Array.from({ length: count }, () => document(24, icon()));
}

function generatedWorkloads() {
  const workload = (name, width, markups) => ({
    name,
    files: markups.map((markup) => ({ svg: Buffer.from(markup), width })),
  });
  return [
    workload('icons', 96, icons(100)),
    workload('blobs', 1024, [blobs(400)]),
    workload('circles', 1024, [circles(10_000)]),
    workload('long path', 1024, [longPath(50_000)]),
    workload('shadows', 1024, [shadowedCards(20)]),
  ];
}

/** Where Debian's openclipart-svg puts the Open Clip Art Library. */
const CLIP_ART = '/usr/share/openclipart/svg';
const FILES_PER_WORKLOAD = 50;

/** What people convert most: the flags of flag-icons, and clip art where it is installed. Each is an even sample. */
export function ordinaryWorkloads() {
  const flags = join(dirname(createRequire(import.meta.url).resolve('flag-icons/package.json')), 'flags/4x3');
  const sample = (name, folder, width) => {
    const all = readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith('.svg'))
      .sort();
    const step = Math.ceil(all.length / FILES_PER_WORKLOAD);
    return {
      name,
      files: all.filter((_, i) => i % step === 0).map((file) => ({ svg: readFileSync(join(folder, file)), width })),
    };
  };
  return [sample('flags', flags, 320), ...(existsSync(CLIP_ART) ? [sample('clip art', CLIP_ART, 400)] : [])];
}

/** The width of the PNG beside an SVG file, from its header. */
function widthBeside(file) {
  try {
    return readFileSync(file.replace(/\.svg$/i, '.png')).readUInt32BE(16);
  } catch {
    return 1024;
  }
}

/** One workload for each folder that holds SVG files, or generated ones if no folder is given. */
export function workloads(folder) {
  if (folder === undefined) return generatedWorkloads();
  const groups = new Map();
  for (const name of readdirSync(folder, { recursive: true }).sort()) {
    if (!/\.svg$/i.test(name)) continue;
    const file = join(folder, name);
    const group = relative(folder, dirname(file)) || basename(folder);
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group).push({ svg: readFileSync(file), width: widthBeside(file) });
  }
  if (groups.size === 0) throw new Error(`no SVG file in ${folder}`);
  return [...groups].map(([name, files]) => ({ name, files }));
}
