// What an animation element can animate, and as what type of value.
import { LONGHANDS, type Longhand } from '../../css/style.js';
import { parseNumbers } from '../../css/values/scanner.js';
import type { XmlElement } from '../../xml/tree.js';
import { itemsOf, pairAngles, pairLengths, pairLists, pairNumbers } from '../values/amounts.js';
import { pairChannels } from '../values/colors.js';
import { type Pairing, single, zipped } from '../values/pair.js';
import { pairPathData } from '../values/paths.js';
import { PAIRINGS } from '../values/types.js';

/** The property that a name stands for, if a presentation attribute sets it. Any other name is an attribute's. */
export function propertyNamed(name: string): Longhand | undefined {
  const property = LONGHANDS.get(name);
  return property?.attribute ? property : undefined;
}

/** The property that overrides an attribute such as `r` or `d`, where CSS sets it. */
export function geometryNamed(name: string): Longhand | undefined {
  const property = LONGHANDS.get(name);
  return property && !property.attribute && /^(?:length|size|path)$/.test(property.animates ?? '')
    ? property
    : undefined;
}

export const TRANSFORM_ATTRIBUTES: readonly string[] = ['transform', 'gradientTransform', 'patternTransform'];

/** They identify an element, or decide what the document consists of. */
export const FIXED_ATTRIBUTE = /^(?:id|style|media|lang|xml:.*|systemLanguage|required.*)$/;

/** One number or two, of which the second is the first unless it is given. */
function pairBothAxes(write?: (value: number) => string): Pairing {
  return (from, to) => {
    const [starts, ends] = [from, to].map(itemsOf).map(([x = '', y = x]) => [x, y]);
    return zipped(starts, ends, (start, end) => pairNumbers(start, end, write));
  };
}

const whole = (value: number): string => `${Math.round(value)}`;

/** Those that are not lists of lengths or numbers. Names switch, also when they look like numbers. */
const ATTRIBUTE_TYPES = new Map<string, Pairing | undefined>([
  ['d', pairPathData],
  ['offset', PAIRINGS.number],
  ['orient', pairAngles],
  ['stdDeviation', pairBothAxes()],
  ['baseFrequency', pairBothAxes()],
  ['radius', pairBothAxes()],
  ['kernelUnitLength', pairBothAxes()],
  ['order', pairBothAxes(whole)],
  ['numOctaves', PAIRINGS.integer],
  ['targetX', PAIRINGS.integer],
  ['targetY', PAIRINGS.integer],
  ...['class', 'href', 'in', 'in2', 'result'].map((name): [string, undefined] => [name, undefined]),
]);

/** Gives nothing for what only switches. SMIL has fewer types than CSS, and simpler rules for them. */
export function pairingOf(name: string): Pairing | undefined {
  const property = propertyNamed(name);
  if (!property) return ATTRIBUTE_TYPES.has(name) ? ATTRIBUTE_TYPES.get(name) : pairLists;
  switch (property.animates) {
    case 'color':
      return pairChannels;
    case 'dashes':
      return (from, to) => pairLists(from === 'none' ? '' : from, to);
    case 'length':
    case 'size':
      return pairLengths;
    case 'number':
    case 'position':
      return PAIRINGS[property.animates];
    default:
      return undefined;
  }
}

/** For each type of `animateTransform`: how many numbers it may have, and all of them. */
const TRANSFORM_TYPES = new Map<string, { counts: number[]; fill(numbers: number[]): number[] }>([
  ['translate', { counts: [1, 2], fill: ([x, y = 0]) => [x, y] }],
  ['scale', { counts: [1, 2], fill: ([x, y = x]) => [x, y] }],
  ['rotate', { counts: [1, 3], fill: ([angle, x = 0, y = 0]) => [angle, x, y] }],
  ['skewX', { counts: [1], fill: (numbers) => numbers }],
  ['skewY', { counts: [1], fill: (numbers) => numbers }],
]);

/** Pairs the numbers of one transform function. */
export function transformPairing(type: string): Pairing | undefined {
  const form = TRANSFORM_TYPES.get(type);
  if (!form) return undefined;
  return (from, to) => {
    const [start, end] = [from, to].map((text) => {
      const numbers = parseNumbers(text);
      return numbers && form.counts.includes(numbers.length) ? form.fill(numbers) : undefined;
    });
    return start && end && zipped(start, end, (a, b) => single(a, b));
  };
}

const REGION = 'x=-10% y=-10% width=120% height=120%';
const WHOLE = 'width=100% height=100%';
const FUNCTION = 'slope=1 amplitude=1 exponent=1 tableValues=';
const POSITIONS = 'x= y= dx= dy= rotate=';

/** What an attribute that is absent counts as, where that is not zero. */
const DEFAULTS: Readonly<Record<string, string | undefined>> = {
  svg: WHOLE,
  filter: REGION,
  mask: REGION,
  linearGradient: 'x2=100%',
  radialGradient: 'cx=50% cy=50% r=50% fx=50% fy=50%',
  marker: 'markerWidth=3 markerHeight=3',
  polygon: 'points=',
  polyline: 'points=',
  text: POSITIONS,
  tspan: POSITIONS,
  feColorMatrix: 'values=',
  feDropShadow: 'dx=2 dy=2 stdDeviation=2',
  feFuncR: FUNCTION,
  feFuncG: FUNCTION,
  feFuncB: FUNCTION,
  feFuncA: FUNCTION,
  feTurbulence: 'numOctaves=1',
  feDiffuseLighting: 'surfaceScale=1 diffuseConstant=1',
  feSpecularLighting: 'surfaceScale=1 specularConstant=1 specularExponent=1',
  feSpotLight: 'specularExponent=1',
};

export function defaultOf(element: XmlElement, name: string): string {
  if (TRANSFORM_ATTRIBUTES.includes(name)) return '';
  const defaults = Object.hasOwn(DEFAULTS, element.name) ? DEFAULTS[element.name] : undefined;
  const entry = defaults?.split(' ').find((pair) => pair.startsWith(`${name}=`));
  return entry?.slice(name.length + 1) ?? '0';
}
