// Backgrounds and masks are lists of layers. Each property has one item for each image, or fewer, which then repeat.
import { type Property, partlyDrawn, type Shorthand, uninherited } from '../../css/property.js';
import { PLAIN_BASIS } from '../../css/values/basis.js';
import { parseColorValue } from '../../css/values/color.js';
import type { Length } from '../../css/values/length.js';
import { type Position, parsePosition } from '../../css/values/position.js';
import { keyword, keywordMap, parseUrl, splitOutside, splitWords } from '../../css/values/syntax.js';
import { BLEND_MODES, type BlendMode } from '../../scene/blend.js';
import { type CssGradient, parseGradient } from './gradients.js';
import { either, lengthOrAuto, listOf, type Parse, pairOf } from './values.js';

export type BoxEdge = 'border-box' | 'padding-box' | 'content-box' | 'stroke-box' | 'view-box';
export type Repeat = 'repeat' | 'no-repeat' | 'space' | 'round';

export interface Layer {
  readonly image: 'none' | { readonly url: string } | CssGradient;
  readonly x: Length;
  readonly y: Length;
  readonly size: 'cover' | 'contain' | readonly [Length | 'auto', Length | 'auto'];
  readonly repeat: readonly [Repeat, Repeat];
  readonly origin: BoxEdge;
  readonly clip: BoxEdge | 'text' | 'no-clip';
  /** Of a background. */
  readonly blend: BlendMode;
  /** Of a mask. */
  readonly mode: 'match-source' | 'alpha' | 'luminance';
  readonly composite: 'add' | 'subtract' | 'intersect' | 'exclude';
}

export type Layers = { readonly [Key in keyof Layer]: readonly Layer[Key][] };

/** From the bottom up, without the layers that have no image. */
export function layersOf(lists: Layers): Layer[] {
  const layerAt = (index: number): Layer =>
    Object.fromEntries(
      Object.entries(lists).map(([key, list]) => [key, list[index % list.length]]),
    ) as unknown as Layer;
  return lists.image.flatMap((image, index) => (image === 'none' ? [] : [layerAt(index)])).reverse();
}

export const boxEdge: (text: string) => BoxEdge | undefined = keywordMap({
  ...{ 'border-box': 'border-box', 'padding-box': 'padding-box', 'content-box': 'content-box' },
  ...{ 'stroke-box': 'stroke-box', 'view-box': 'view-box', 'fill-box': 'content-box' },
} as const);

const image: Parse<Layer['image']> = either(keyword('none'), (text, basis) => {
  const url = parseUrl(text);
  return url === undefined ? parseGradient(text, basis) : { url };
});

/** A side that has no offset while the other has one is given an offset of zero. */
export const position: Parse<Position> = (text, basis) => {
  const words = splitWords(text.toLowerCase());
  if (words.length !== 3) return parsePosition(words, basis);
  const [lone, ...offset] = /^[a-z]+$/.test(words[1]) ? words : [words[2], words[0], words[1]];
  const middle = [/left|right/.test(offset[0]) ? 'top' : 'left', '50%'];
  return parsePosition([...offset, ...(lone === 'center' ? middle : [lone, '0'])], basis);
};

const size: Parse<Layer['size']> = either(keyword('cover', 'contain'), pairOf(lengthOrAuto, 'auto'));
const repeat: Parse<Layer['repeat']> = either(
  keywordMap({ 'repeat-x': ['repeat', 'no-repeat'], 'repeat-y': ['no-repeat', 'repeat'] }),
  pairOf(keyword('repeat', 'no-repeat', 'space', 'round')),
);
const clip = either(boxEdge, keyword('text', 'no-clip'));
const mode = keyword('match-source', 'alpha', 'luminance');
const composite = keyword('add', 'subtract', 'intersect', 'exclude');
/** Those of `-webkit-mask-composite`. */
const oldComposite = keywordMap({
  'source-over': 'add',
  'source-out': 'subtract',
  'source-in': 'intersect',
  'destination-in': 'intersect',
  xor: 'exclude',
});

/** The shorthands hand the whole of a position to both axes, marked by this word before it. */
const WHOLE = 'at ';

function along(axis: 'x' | 'y'): Parse<Length> {
  return (text, basis) => {
    const alone = axis === 'x' ? `${text} top` : `left ${text}`;
    return position(text.startsWith(WHOLE) ? text.slice(WHOLE.length) : alone, basis)?.[axis];
  };
}

type Kind = 'background' | 'mask';

export function layerProperties(kind: Kind, origin: BoxEdge): { [Key in keyof Layers]: Property<Layers[Key]> } {
  const row = <T>(name: string, parse: Parse<T>, initial: NoInfer<T>): Property<readonly T[]> => ({
    ...partlyDrawn(uninherited(`${kind}-${name}`, listOf(parse), [initial])),
    animates: name === 'image' ? undefined : 'alike',
  });
  return {
    image: row('image', image, 'none'),
    x: row('position-x', along('x'), 0),
    y: row('position-y', along('y'), 0),
    size: row('size', size, ['auto', 'auto']),
    repeat: row('repeat', repeat, ['repeat', 'repeat']),
    origin: row('origin', boxEdge, origin),
    clip: row('clip', clip, 'border-box'),
    blend: row('blend-mode', keyword(...BLEND_MODES), 'normal'),
    mode: row('mode', mode, 'match-source'),
    composite: row('composite', either(composite, oldComposite), 'add'),
  };
}

const SHORTHAND_PARTS = ['image', 'position-x', 'position-y', 'size', 'repeat', 'origin', 'clip', 'mode', 'composite'];

/** The text of each of those parts. A word that is of no other kind is taken for a position, and fails there. */
function splitLayer(text: string, origin: BoxEdge): string[] {
  const [before, after = []] = splitOutside(text, '/').map(splitWords);
  const sizeCount = after.findIndex((word, i) => i === 2 || !size(word, PLAIN_BASIS));
  const sizes = after.splice(0, sizeCount < 0 ? after.length : sizeCount);
  let words = [...before, ...after];
  const take = (test: (word: string) => unknown): string[] => {
    const taken = words.filter(test);
    words = words.filter((word) => !taken.includes(word));
    return taken;
  };
  const images = take((word) => /^(?:none$|(?:url|[\w-]*(?:gradient|image|fade|paint)[\w-]*)\()/i.test(word));
  // The colour is in the table of all styles. The other two words say what is the case anyway.
  take((word) => parseColorValue(word, PLAIN_BASIS) || /^(?:scroll|local)$/i.test(word));
  const repeats = take((word) => repeat(word, PLAIN_BASIS));
  const edges = take((word) => clip(word, PLAIN_BASIS));
  const modes = take(mode);
  const operators = take(composite);
  const at = WHOLE + (words.join(' ') || '0 0');
  return [
    images.join(' ') || 'none',
    at,
    at,
    sizes.join(' ') || 'auto',
    repeats.join(' ') || 'repeat',
    edges.find(boxEdge) ?? origin,
    edges.at(-1) ?? 'border-box',
    modes.join(' ') || 'match-source',
    operators.join(' ') || 'add',
  ];
}

export function layerShorthands(kind: Kind, origin: BoxEdge): Omit<Shorthand, 'attribute'>[] {
  const longhands = SHORTHAND_PARTS.map((part) => `${kind}-${part}`);
  const split = (text: string): string[] => {
    const layers = splitOutside(text, ',').map((layer) => splitLayer(layer, origin));
    return longhands.map((_, i) => layers.map((parts) => parts[i]).join(','));
  };
  const splitPositions = (text: string): string[] => {
    const marked = splitOutside(text, ',').map((layer) => WHOLE + layer);
    return [marked.join(','), marked.join(',')];
  };
  return [
    { name: kind, longhands, split },
    { name: `${kind}-position`, longhands: longhands.slice(1, 3), split: splitPositions },
  ];
}
