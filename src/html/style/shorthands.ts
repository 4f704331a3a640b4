import type { Shorthand } from '../../css/property.js';
import { PLAIN_BASIS } from '../../css/values/basis.js';
import { parseCssNumber } from '../../css/values/quantity.js';
import { splitOutside, splitWords } from '../../css/values/syntax.js';
import { layerShorthands } from './layers.js';
import { LOGICAL_SIDES } from './logical.js';
import { CORNER_NAMES, SIDE_NAMES } from './properties.js';
import { borderStyle, lineWidth } from './values.js';

type BoxShorthand = Omit<Shorthand, 'attribute'>;
type Split = BoxShorthand['split'];

function shorthand(name: string, longhands: readonly string[], split: Split): BoxShorthand {
  return { name, longhands, split };
}

function splitFour(text: string): string[] | undefined {
  const words = splitWords(text);
  const [top, right = top, bottom = top, left = right] = words;
  return words.length >= 1 && words.length <= 4 ? [top, right, bottom, left] : undefined;
}

/** One value for both, or one for each. A word such as `safe` belongs to the one after it. */
const splitTwo: Split = (text) => {
  const values = splitWords(text.replace(/\b(safe|unsafe|first|last)\s+/gi, '$1\0'));
  const [first, second = first] = values.map((value) => value.replace('\0', ' '));
  return values.length <= 2 ? [first, second] : undefined;
};

/** Words in any order. Each goes to the first longhand whose test it passes, and any other to one more longhand. */
function byKind(...tests: ((word: string) => unknown)[]): Split {
  return (text) => {
    const parts: (string | undefined)[] = Array.from({ length: tests.length + 1 });
    for (const word of splitWords(text)) {
      const kind = tests.findIndex((test) => test(word));
      const place = kind < 0 ? tests.length : kind;
      if (parts[place] !== undefined) return undefined;
      parts[place] = word;
    }
    return parts;
  };
}

const isWidth = (word: string): boolean => lineWidth(word, PLAIN_BASIS) !== undefined;
const splitLine = byKind(isWidth, (word) => borderStyle(word) || word === 'auto');

function line(name: string, prefixes: readonly string[]): BoxShorthand {
  const longhands = prefixes.flatMap((prefix) => ['width', 'style', 'color'].map((part) => `${prefix}-${part}`));
  return shorthand(name, longhands, (text) => {
    const parts = splitLine(text);
    return parts && prefixes.flatMap(() => parts);
  });
}

/** The shorthands for all four sides, and for the two along each axis. The star stands for the side. */
function sided(pattern: string): BoxShorthand[] {
  const named = (side: string): string => pattern.replace('*', side);
  const physical = SIDE_NAMES.map((side) => (pattern === 'inset-*' ? side : named(side)));
  return [
    shorthand(pattern.replace('-*', ''), physical, splitFour),
    ...['block', 'inline'].map((axis) =>
      shorthand(named(axis), [named(`${axis}-start`), named(`${axis}-end`)], splitTwo),
    ),
  ];
}

const splitRadii: Split = (text) => {
  const axes = splitOutside(text, '/').map(splitFour);
  const [across, down] = [axes[0], axes.at(-1)];
  return across && down && axes.length <= 2 ? across.map((radius, corner) => `${radius} ${down[corner]}`) : undefined;
};

const splitFlex: Split = (text) => {
  if (text.toLowerCase() === 'none') return ['0', '0', 'auto'];
  const words = splitWords(text);
  const factors = words.filter((word) => parseCssNumber(word) !== undefined);
  const bases = [...words.filter((word) => !factors.includes(word)), ...factors.slice(2)];
  return bases.length > 1 ? undefined : [factors[0] ?? '1', factors[1] ?? '1', bases[0] ?? '0%'];
};

/** A `none` is the type unless another word is. */
const splitListStyle: Split = (text) => {
  const others = splitWords(text).filter((word) => word.toLowerCase() !== 'none');
  const split = byKind(
    (word) => /^(?:in|out)side$/i.test(word),
    (word) => /^[\w-]+\(/.test(word),
  );
  const parts = split(others.join(' '));
  return parts?.with(2, parts[2] ?? (/\bnone\b/i.test(text) ? 'none' : 'disc'));
};

export const BOX_SHORTHANDS: readonly BoxShorthand[] = [
  ...['margin-*', 'padding-*', 'inset-*', 'border-*-width', 'border-*-style', 'border-*-color'].flatMap(sided),
  ...[...SIDE_NAMES, ...LOGICAL_SIDES].map((side) => line(`border-${side}`, [`border-${side}`])),
  ...['block', 'inline'].map((axis) => line(`border-${axis}`, [`border-${axis}-start`, `border-${axis}-end`])),
  line(
    'border',
    SIDE_NAMES.map((side) => `border-${side}`),
  ),
  line('outline', ['outline']),
  shorthand(
    'border-radius',
    CORNER_NAMES.map((corner) => `border-${corner}-radius`),
    splitRadii,
  ),
  ...layerShorthands('background', 'padding-box'),
  ...layerShorthands('mask', 'border-box'),
  shorthand('container', ['container-type'], (text) => [splitOutside(text, '/')[1]]),
  shorthand('overflow', ['overflow-x', 'overflow-y'], splitTwo),
  shorthand('flex', ['flex-grow', 'flex-shrink', 'flex-basis'], splitFlex),
  shorthand(
    'flex-flow',
    ['flex-wrap', 'flex-direction'],
    byKind((word) => /wrap/i.test(word)),
  ),
  ...['gap', 'grid-gap'].map((name) => shorthand(name, ['row-gap', 'column-gap'], splitTwo)),
  ...['content', 'items', 'self'].map((what) =>
    shorthand(`place-${what}`, [`align-${what}`, `justify-${what}`], splitTwo),
  ),
  shorthand('list-style', ['list-style-position', 'list-style-image', 'list-style-type'], splitListStyle),
  shorthand('text-wrap', ['text-wrap-style'], (text) => [splitWords(text).find((word) => !/wrap$/i.test(word))]),
  shorthand('-webkit-text-stroke', ['-webkit-text-stroke-width', '-webkit-text-stroke-color'], byKind(isWidth)),
];
