// A seed gives one case: a file and the options to draw it with.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { wholeDocument } from './documents.mjs';
import { productDocument } from './html.mjs';
import { Random } from './random.mjs';
import * as v from './values.mjs';

const FIXTURES = fileURLToPath(new URL('../../fixtures', import.meta.url));
const SPLINTERS = [
  ...`<>/="'&;:,(){}[]\\%#@!*+-.e0 \n\0é`,
  '<!--',
  ']]>',
  '<![CDATA[',
  '<?',
  '/*',
  'url(',
  'var(',
  '&#0;',
  '\\31 ',
  '-->',
];

const TILE_OF_A_POSTER = { width: 30_000, height: 30_000, region: { x: 9000, y: 14_000, width: 300, height: 200 } };

/** A fifth of a second, if all is charged. A product that is not stands out as slow. */
const LITTLE_WORK = { work: 4e8 };

export function samplesIn(folder = FIXTURES) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.svg'));
  const samples = names.sort().map((name) => readFileSync(join(folder, name), 'utf8'));
  return samples.filter((sample) => sample.length < 50_000);
}

/** Breaks the syntax in a few places. */
function damage(r, text) {
  for (let edits = r.below(4); edits > 0; edits--) {
    const [at, length] = [r.below(text.length), r.pick([0, 1, 1, r.below(20)])];
    const inserted = r.pick(['', r.pick(SPLINTERS), text.slice(at, at + length).repeat(r.pick([2, 3, 500]))]);
    text = text.slice(0, at) + inserted + text.slice(at + length);
  }
  return text;
}

/** Keeps the syntax, and changes numbers, links and properties. */
function distort(r, text) {
  return text
    .replace(/(?<=[\s"(,])-?\d[\d.]*/g, (found) => (r.chance(0.05) ? v.number(r) : found))
    .replace(/(?=\s*\/>)(?<=")/g, () => (r.chance(0.1) ? ` style="${v.declarations(r)}"` : ''));
}

const quoted = (text) => `"${text.replace(/[<&"]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`;
const drawing = (attributes, before = '') =>
  `<svg viewBox="0 0 64 64">${before}<g class="a"><path id="b" stroke="teal" ${attributes}/></g></svg>`;

const KINDS = {
  'path data': (r) => drawing(`d=${quoted(damage(r, v.pathData(r)))} style="${v.declarations(r)}"`),
  values: (r) => {
    const [name, value] = v.property(r);
    return drawing(`d="M8 8H50L20 56z" ${name === 'stroke' ? 'fill' : name}=${quoted(damage(r, value))}`);
  },
  CSS: (r) => drawing('d="M8 8H50L20 56z"', `<style><![CDATA[${damage(r, v.stylesheet(r))}]]></style>`),
  'distorted fixture': (r, samples) => distort(r, r.pick(samples)),
  'damaged markup': (r, samples) => damage(r, r.chance(0.5) ? r.pick(samples) : wholeDocument(r)),
  document: wholeDocument,
};

export function caseOf(seed, samples) {
  const r = new Random(seed);
  // The share of numbers that are extreme.
  r.wildness = r.pick([0.01, 0.03, 0.1, 0.4]);
  r.isAnimated = r.chance(0.3);
  const kind = r.chance(0.4) ? 'document' : r.pick(Object.keys(KINDS));
  const options = {
    ...r.pick([
      { width: 64, height: 64 },
      { width: 1 + r.below(150), height: 1 + r.below(150), fit: 'cover' },
    ]),
    antialias: r.word('area supersample gupta-sproull none'),
    fonts: { system: false },
    ...(r.isAnimated && r.chance(0.7) && { time: r.pick([0.05, 0.3, 1, 2.7, 1e4]) }),
    ...(r.chance(0.1) && r.pick([{ trim: true }, { id: 'b' }, { background: 'white' }, TILE_OF_A_POSTER])),
  };
  if (r.chance(0.15))
    Object.assign(options, r.pick([{ linearLight: true }, { minStroke: r.pick([0.5, 3]) }, { dither: 'ordered' }]));
  // Without a number of samples it is adaptive.
  if (options.antialias === 'supersample' && r.chance(0.5)) {
    Object.assign(options, { samples: 2 + r.below(4), sampling: r.word('box weighted jitter') });
  }
  if (r.chance(0.02)) return { kind: 'product', svg: productDocument(r), options: { ...options, limits: LITTLE_WORK } };
  return { kind, svg: KINDS[kind](r, samples), options };
}

/** `image`, the code of a `ScanvertError`, or a `fault`: anything else. */
export async function outcomeOf({ svg, options }, { render, ScanvertError }) {
  try {
    const { width, height, data } = await render(Buffer.from(svg), options);
    if (width >= 1 && height >= 1 && data.length === width * height * 4) return { result: 'image' };
    return { fault: `an image of ${width} x ${height} with ${data.length} bytes` };
  } catch (error) {
    // An error with a cause is a crash or a stack overflow that the library has wrapped.
    const isProper = error instanceof ScanvertError && !error.cause && error.code !== 'invalid-option';
    return isProper ? { result: error.code } : { fault: String((error?.cause ?? error)?.stack ?? error) };
  }
}
