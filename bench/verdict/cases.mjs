// The pairs of images that the verdict is measured on. Which should pass and which should fail is decided here, by
// rules that have nothing in common with the verdict's.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, encode, render, ScanvertError } from 'scanvert';
import sharp from 'sharp';
import { CHANGES, LABEL_CHANGES, labelled } from './changes.mjs';
import { hashOf, randomFrom } from './corpus.mjs';

export const RENDERERS = ['librsvg', 'chromium', 'resvg'];
/** Out of 255. */
const PLAIN_TO_SEE = 32;
const VISIBLE_PIXELS = 8;
const BLOCK = 4;
const LABELLED_SHARE = 0.4;
const TRIES = 3;

const premultiplied = (data, at) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);

/** No block of 4 x 4 pixels differs plainly in its mean colour. */
function lookAlike(a, b) {
  const columns = Math.ceil(a.width / BLOCK);
  const sums = new Float64Array(columns * Math.ceil(a.height / BLOCK) * 4);
  for (let at = 0; at < a.data.length; at++) {
    const [x, y] = [(at >> 2) % a.width, Math.floor((at >> 2) / a.width)];
    const block = Math.floor(y / BLOCK) * columns + Math.floor(x / BLOCK);
    sums[block * 4 + (at % 4)] += premultiplied(a.data, at) - premultiplied(b.data, at);
  }
  return sums.every((sum) => Math.abs(sum) <= PLAIN_TO_SEE * BLOCK ** 2);
}

/** Between two of scanvert's own drawings, where every difference is a real one. */
function isVisible(a, b) {
  if (a.width !== b.width || a.height !== b.height) return false;
  const pixels = new Set();
  for (let at = 0; at < a.data.length && pixels.size < VISIBLE_PIXELS; at++) {
    if (Math.abs(premultiplied(a.data, at) - premultiplied(b.data, at)) > PLAIN_TO_SEE) pixels.add(at >> 2);
  }
  return pixels.size >= VISIBLE_PIXELS;
}

function nothingIfRefused(error) {
  if (!(error instanceof ScanvertError)) throw error;
}

/** An empty file stands for a drawing that the renderer refuses. */
async function referenceFor({ markup, options }, against, cache) {
  const path = join(cache, `${hashOf(JSON.stringify([markup, options, against]))}.png`);
  if (!existsSync(path)) {
    const result = await compare(markup, { ...options, against, timeout: 60_000 }).catch(nothingIfRefused);
    mkdirSync(cache, { recursive: true });
    writeFileSync(path, result ? await encode(result.reference) : '');
  }
  const png = readFileSync(path);
  if (png.length === 0) return undefined;
  const { data, info } = await sharp(png)
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

async function caseOf(drawing, changes, cache) {
  const { name, part, markup, options } = drawing;
  const references = {};
  for (const against of RENDERERS) references[against] = await referenceFor(drawing, against, cache);
  if (!references.librsvg || !references.chromium) return [];
  const actual = await render(markup, options);
  const changed = {};
  for (const [kind, change] of Object.entries(changes)) {
    const random = randomFrom(`${kind} ${name}`);
    for (let tries = 0; tries < TRIES && !changed[kind]; tries++) {
      const edited = await change(drawing, random);
      const image = edited && (await render(edited, options).catch(nothingIfRefused));
      if (image && isVisible(actual, image)) changed[kind] = image;
    }
  }
  return [{ name, part, actual, references, changed, isAgreed: lookAlike(references.librsvg, references.chromium) }];
}

/** Yields scanvert's image of each drawing, the other renderers' images, and scanvert's after each visible change. */
export async function* casesOf(drawings, cache) {
  for (const drawing of drawings) {
    const plain = await caseOf(drawing, CHANGES, cache);
    yield* plain;
    const random = randomFrom(`label ${drawing.name}`);
    const withLabel = plain.length > 0 && random() < LABELLED_SHARE && (await labelled(drawing, random));
    if (withLabel) yield* await caseOf(withLabel, LABEL_CHANGES, cache);
  }
}
