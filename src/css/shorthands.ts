import type { Shorthand } from './property.js';
import { TEXT_SHORTHANDS } from './text-shorthands.js';
import { parseColor } from './values/color.js';
import { splitWords } from './values/syntax.js';

export const SHORTHANDS: readonly Shorthand[] = [
  ...TEXT_SHORTHANDS,
  {
    name: 'marker',
    longhands: ['marker-start', 'marker-mid', 'marker-end'],
    split: (text) => [text, text, text],
    attribute: false,
  },
  {
    name: 'mask',
    longhands: ['mask-image', 'mask-mode'],
    split: (text) => {
      const words = splitWords(text);
      return [words[0], words.find((word) => /^(?:alpha|luminance)$/i.test(word))];
    },
    attribute: true,
  },
  {
    name: 'background',
    longhands: ['background-color', 'background-image'],
    split: (text) => {
      const words = splitWords(text);
      return [words.find((word) => parseColor(word)), words.find((word) => word.includes('(') && !parseColor(word))];
    },
    attribute: false,
  },
];
