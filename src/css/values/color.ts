import NAMED_COLORS from 'color-name';
import { triple } from '../../base/colorimetry.js';
import { type Color, TRANSPARENT } from '../../scene/paint.js';
import { type Basis, PLAIN_BASIS } from './basis.js';
import { channelsIn, HUE_TURNS, mixColors, type SpacedColor } from './color-mix.js';
import { type ColorSpace, FUNCTION_SPACES, NAMED_SPACES } from './color-spaces.js';
import { clampToUnit, parseAmount, parseAngle } from './quantity.js';
import { DEEPEST_NESTING, keywordMap, parseCall, splitOutside, splitWords } from './syntax.js';

/** `currentcolor` is inherited as the keyword, so that each element looks up its own `color`. */
export type ColorValue = Color | 'currentcolor';

/** Any CSS colour. One outside the sRGB gamut is clipped to it, as browsers do. */
export function parseColor(text: string, basis: Basis = PLAIN_BASIS): Color | undefined {
  const color = parseHex(text);
  if (color) return color;
  const lowerCase = text.trim().toLowerCase();
  if (!lowerCase.includes('(')) return parseWord(lowerCase, basis);
  const spaced = parseSpaced(lowerCase, basis, 0);
  if (!spaced) return undefined;
  const [r, g, b] = spaced.space.toSrgb(triple((i) => spaced.channels[i] || 0));
  return { r: clampToUnit(r || 0), g: clampToUnit(g || 0), b: clampToUnit(b || 0), a: spaced.alpha };
}

export function parseColorValue(text: string, basis: Basis): ColorValue | undefined {
  if (text.length === 12 && text.toLowerCase() === 'currentcolor') return 'currentcolor';
  // SVG 1.1 lets a colour of a print profile follow the sRGB one.
  const profiled = text.indexOf('icc-color(');
  return parseColor(profiled > 0 ? text.slice(0, profiled) : text, basis);
}

export function usedColor(value: ColorValue, basis: Basis): Color {
  return value === 'currentcolor' ? basis.color : value;
}

function isDark({ colorScheme, media }: Basis): boolean {
  return (colorScheme === 'either' ? media.colorScheme : colorScheme) === 'dark';
}

const HEX_DIGITS = '0123456789abcdef';
/** By character code. Anything else is NaN, which spreads to the whole number. */
const HEX_VALUES = Float64Array.from({ length: 128 }, (_, code) => {
  const value = HEX_DIGITS.indexOf(String.fromCharCode(code).toLowerCase());
  return value < 0 ? Number.NaN : value;
});

function parseHex(text: string): Color | undefined {
  const count = text.length - 1;
  if (!text.startsWith('#') || (count !== 3 && count !== 4 && count !== 6 && count !== 8)) return undefined;
  let digits = 0;
  for (let i = 1; i <= count; i++) digits = digits * 16 + HEX_VALUES[text.charCodeAt(i)];
  if (Number.isNaN(digits)) return undefined;
  const bits = count > 4 ? 8 : 4;
  const full = (1 << bits) - 1;
  const rgba = count % 3 === 0 ? (digits << bits) | full : digits;
  return {
    r: ((rgba >>> (3 * bits)) & full) / full,
    g: ((rgba >>> (2 * bits)) & full) / full,
    b: ((rgba >>> bits) & full) / full,
    a: (rgba & full) / full,
  };
}

/** In the light and the dark scheme. */
const systemColor = keywordMap({
  canvas: ['#fff', '#121212'],
  canvastext: ['#000', '#fff'],
  window: ['#fff', '#121212'],
  windowtext: ['#000', '#fff'],
  field: ['#fff', '#3b3b3b'],
  fieldtext: ['#000', '#fff'],
  buttonface: ['#efefef', '#6b6b6b'],
  buttontext: ['#000', '#fff'],
  graytext: ['#808080', '#808080'],
  linktext: ['#00e', '#9e9eff'],
});

function parseWord(word: string, basis: Basis): Color | undefined {
  if (Object.hasOwn(NAMED_COLORS, word)) {
    const [r, g, b] = NAMED_COLORS[word as keyof typeof NAMED_COLORS];
    return { r: r / 255, g: g / 255, b: b / 255, a: 1 };
  }
  if (word === 'transparent') return TRANSPARENT;
  if (word === 'currentcolor') return basis.color;
  return parseHex(systemColor(word)?.[Number(isDark(basis))] ?? word);
}

function parseSpaced(text: string, basis: Basis, depth: number): SpacedColor | undefined {
  const call = parseCall(text);
  if (!call) {
    const color = parseWord(text, basis);
    const space = NAMED_SPACES.get('srgb');
    return color && space && { space, channels: [color.r, color.g, color.b], alpha: color.a };
  }
  if (call.rest !== '' || depth > DEEPEST_NESTING) return undefined;
  const nested = (part: string): SpacedColor | undefined => parseSpaced(part, basis, depth + 1);
  const parts = splitOutside(call.body, ',');
  if (call.name === 'color-mix') return parseMix(parts, nested);
  if (call.name === 'light-dark') return parts.length === 2 ? nested(parts[Number(isDark(basis))]) : undefined;
  if (parts.length > 1 && !isLegacyForm(call.name, parts)) return undefined;
  const [words, alpha = [], ...more] =
    parts.length > 1 ? [parts.slice(0, 3), parts.slice(3)] : splitOutside(call.body, '/').map(splitWords);
  if (more.length > 0 || alpha.length > 1 || (parts.length === 1 && call.body.endsWith('/'))) return undefined;
  const origin = words[0] === 'from' ? nested(words.splice(0, 2)[1] ?? '') : undefined;
  const space = call.name === 'color' ? NAMED_SPACES.get(words.shift() ?? '') : FUNCTION_SPACES.get(call.name);
  if (!space || words.length !== 3) return undefined;
  words.push(...alpha);
  return parseChannels(space, origin ? relativeTo(origin, space, words) : words);
}

/** Commas are for `rgb()`, with three numbers or three percentages, and for `hsl()`, with two percentages. */
function isLegacyForm(name: string, parts: readonly string[]): boolean {
  if (parts.length < 3 || parts.includes('none')) return false;
  const [first, second, third] = parts.map((part) => part.includes('%'));
  return /^rgba?$/.test(name) ? first === second && second === third : /^hsla?$/.test(name) && second && third;
}

function parseChannels(space: ColorSpace, words: readonly string[]): SpacedColor | undefined {
  const values = words.map((word, i) => {
    if (word === 'none') return Number.NaN;
    return i === space.hue ? parseAngle(word) : parseAmount(word, space.ranges[i]);
  });
  if (!values.every((value) => value !== undefined)) return undefined;
  const channels = triple((i) => clampChannel(space, i, values[i]));
  return { space, channels, alpha: clampToUnit((values[3] ?? 1) || 0) };
}

/** Lightness, saturation and the channels of `rgb()` stay in their range, and chroma is never negative. */
function clampChannel({ channels, ranges }: ColorSpace, index: number, value: number): number {
  const name = channels[index];
  if (name === 'c') return Math.max(value, 0);
  const bounded = name === 'l' || name === 's' || ranges[index] === 255;
  return bounded ? Math.min(Math.max(value, 0), ranges[index]) : value;
}

/** Puts the origin's values in place of the channel names of a relative colour. */
function relativeTo(origin: SpacedColor, space: ColorSpace, words: readonly string[]): string[] {
  const channels = channelsIn(space, origin);
  const substitute = (name: string): string => {
    const index = space.channels.indexOf(name);
    return name === 'alpha' ? `${origin.alpha}` : index < 0 ? name : `${channels[index] || 0}`;
  };
  return [...words, 'alpha'].slice(0, 4).map((word) => word.replace(/\b(?:alpha|[a-z])\b/g, substitute));
}

function parseMix(parts: string[], parse: (text: string) => SpacedColor | undefined): SpacedColor | undefined {
  const [preposition, name, way = 'shorter'] = splitWords(parts.length === 3 ? parts[0] : 'in oklab');
  const space = NAMED_SPACES.get(name) ?? FUNCTION_SPACES.get(name);
  const turn = HUE_TURNS.get(way);
  if (preposition !== 'in' || !space || !turn || parts.length < 2 || parts.length > 3) return undefined;
  const colors: SpacedColor[] = [];
  const shares: (number | undefined)[] = [];
  for (const words of parts.slice(-2).map(splitWords)) {
    const shareAt = words.findIndex((word) => parseAmount(word) !== undefined);
    shares.push(shareAt < 0 ? undefined : parseAmount(words.splice(shareAt, 1)[0]));
    const color = words.length === 1 && parse(words[0]);
    if (!color) return undefined;
    colors.push(color);
  }
  const first = shares[0] ?? 1 - (shares[1] ?? 0.5);
  const second = shares[1] ?? 1 - first;
  if (!(first >= 0 && second >= 0 && first + second > 0)) return undefined;
  const mixed = mixColors(space, colors, second / (first + second), turn);
  return { ...mixed, alpha: mixed.alpha * Math.min(first + second, 1) };
}
