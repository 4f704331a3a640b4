// Small changes to a drawing, each of which a comparison should catch. They are made in the markup, at random places.
import { inspect, render } from 'scanvert';
import { pick } from './corpus.mjs';

const SHAPE = /<(?:path|rect|circle|ellipse|polygon|polyline|line)\s[^>]*\/>/g;
const HEX_COLOUR = /(?<=(?:fill|stroke|stop-color)\s*[:=]\s*["']?)#(?:[\da-f]{6}|[\da-f]{3})\b/gi;
const COLOUR_STEP = 40;
const SHIFT = 2;

const between = (least, most, random) => least + (most - least) * random();

function replaceOne(markup, pattern, random, replacementOf) {
  const match = pick([...markup.matchAll(pattern)], random);
  return match && markup.slice(0, match.index) + replacementOf(match[0]) + markup.slice(match.index + match[0].length);
}

/** Adds content on top, whose coordinates are the output's pixels from the drawing's top left corner. */
async function overlay({ markup, options }, contentFor) {
  const [info, image] = [await inspect(markup), await render(markup, options)];
  const { x, y, width, height } = info.viewBox ?? { x: 0, y: 0, ...info };
  const unit = Math.max(width / image.width, height / image.height);
  const content = contentFor(width / unit, height / unit);
  const end = markup.lastIndexOf('</svg');
  if (end < 0) return undefined;
  return `${markup.slice(0, end)}<g transform="translate(${x} ${y}) scale(${unit})">${content}</g>${markup.slice(end)}`;
}

/** A black line of half a pixel to one pixel in width, and of 12 to 32 in length, that only one side has. */
function hairline(drawing, random) {
  return overlay(drawing, (width, height) => {
    const place = `translate(${between(0.2, 0.8, random) * width} ${between(0.2, 0.8, random) * height})`;
    const [angle, length] = [pick([0, 90, 180 * random(), 180 * random()], random), between(12, 32, random)];
    const pen = `stroke="#000" stroke-opacity="1" stroke-width="${between(0.5, 1, random)}"`;
    return `<path transform="${place} rotate(${angle})" d="M${-length / 2} 0h${length}" ${pen}/>`;
  });
}

/** One channel of one colour. */
function colour({ markup }, random) {
  return replaceOne(markup, HEX_COLOUR, random, (hex) => {
    const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex;
    const channels = digits.match(/\w\w/g).map((pair) => Number.parseInt(pair, 16));
    const channel = pick([0, 1, 2], random);
    channels[channel] += channels[channel] < 128 ? COLOUR_STEP : -COLOUR_STEP;
    return `rgb(${channels})`;
  });
}

/** One shape, by two pixels of the output. A trial move tells how long a unit is where the shape stands. */
async function shift({ markup, options }, random) {
  const [x, y] = pick(
    [
      [1, 0],
      [0, 1],
    ],
    random,
  );
  const template = replaceOne(markup, SHAPE, random, (shape) => `<g id="moved" transform="MOVE">${shape}</g>`);
  if (!template) return undefined;
  const moved = (units) => template.replace('"MOVE"', `"translate(${x * units} ${y * units})"`);
  const [before, after] = [await inspect(moved(0)), await inspect(moved(1))];
  const [from, to] = [before, after].map(({ ids }) => ids.find(({ id }) => id === 'moved')?.bounds);
  if (!from || !to) return undefined;
  const pixels = (Math.hypot(to.x - from.x, to.y - from.y) * (await render(markup, options)).width) / before.width;
  return pixels > 0 ? moved(SHIFT / pixels) : undefined;
}

function shapeGone({ markup }, random) {
  return replaceOne(markup, SHAPE, random, () => '');
}

/** One digit of the number that `labelled` has added. */
function digit({ markup }, random) {
  return markup.replace(/(?<=<text id="label"[^>]*>)\d+/, (number) => {
    const digits = [...number];
    const place = Math.floor(random() * digits.length);
    digits[place] = (Number(digits[place]) + 1 + Math.floor(random() * 9)) % 10;
    return digits.join('');
  });
}

/** The drawing with a number of four digits on it, in type of 10 to 18 pixels. */
export async function labelled(drawing, random) {
  const markup = await overlay(drawing, (width, height) => {
    const place = `x="${between(0.05, 0.3, random) * width}" y="${between(0.3, 0.9, random) * height}"`;
    const font = `font-family="${pick(['sans-serif', 'serif', 'monospace', 'Arial'], random)}"`;
    const number = Math.floor(between(1000, 10_000, random));
    const size = between(10, 18, random);
    return `<text id="label" ${place} ${font} font-size="${size}" fill="#000" stroke="none">${number}</text>`;
  });
  return markup && { ...drawing, name: `${drawing.name} with a label`, markup };
}

export const CHANGES = { hairline, colour, shift, 'shape gone': shapeGone };
export const LABEL_CHANGES = { digit };
