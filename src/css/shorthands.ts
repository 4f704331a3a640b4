import type { Shorthand } from './property.js';
import { TEXT_SHORTHANDS } from './text-shorthands.js';
import { isForeignValue } from './undrawn.js';
import { parseColor } from './values/color.js';
import { splitOffset } from './values/offset.js';
import { splitOutside, splitWords } from './values/syntax.js';

export const SHORTHANDS: readonly Shorthand[] = [
  ...TEXT_SHORTHANDS,
  {
    name: 'marker',
    longhands: ['marker-start', 'marker-mid', 'marker-end'],
    split: (text) => [text, text, text],
    attribute: false,
  },
  {
    name: 'offset',
    longhands: ['offset-position', 'offset-path', 'offset-distance', 'offset-rotate', 'offset-anchor'],
    split: splitOffset,
    attribute: false,
  },
  {
    name: 'mask',
    longhands: ['mask-image', 'mask-mode'],
    split: (text) => {
      const words = splitWords(text);
      const image = splitOutside(text, ',').length > 1 ? text : words.find((word) => word.includes('('));
      return [image ?? words[0], words.find((word) => /^(?:alpha|luminance)$/i.test(word))];
    },
    attribute: true,
  },
  {
    name: 'background',
    // The rest of it is for boxes alone.
    longhands: ['background-color'],
    split: (text) =>
      isForeignValue(text)
        ? undefined
        : [splitWords(splitOutside(text, ',').at(-1) ?? '').find((word) => parseColor(word))],
    attribute: false,
  },
];
