// The gradient functions of CSS Images. Each is read into a function from the size of its box to a paint of the scene.
import type { Basis } from '../../css/values/basis.js';
import type { Length } from '../../css/values/length.js';
import { CENTER, type Position, parsePosition } from '../../css/values/position.js';
import { parseCssAngle, resolve } from '../../css/values/quantity.js';
import { keyword, keywordMap, parseCall, splitOutside, splitWords } from '../../css/values/syntax.js';
import { compose, IDENTITY, rotation, scaling, toRadians, translation } from '../../geometry/matrix.js';
import type { Paint } from '../../scene/nodes.js';
import { type ColorLine, parseColorLine, type Ramp, rampOf, turns, workToRamp } from './color-line.js';
import { length, size } from './values.js';

export interface CssGradient {
  /** The box has its corner at the origin. */
  paintIn(width: number, height: number): Paint;
  /** What each call of `paintIn` spends. */
  readonly work: number;
}

type Geometry = (line: ColorLine, width: number, height: number) => Paint;

const NAME = /^(-webkit-)?(repeating-)?(linear|radial|conic)-gradient$/;
const SETTINGS = /^(?:to|at|from|in|circle|ellipse|closest|farthest|left|right|top|bottom|center)\b|^[\d.+-]|^calc\(/;

export function parseGradient(text: string, basis: Basis): CssGradient | undefined {
  const call = parseCall(text);
  const [, prefix, repeating, kind] = (call?.rest === '' && NAME.exec(call.name)) || [];
  if (!call || !kind || (prefix && kind !== 'linear')) return undefined;
  const parts = splitOutside(call.body.toLowerCase(), ',');
  const words = SETTINGS.test(parts[0]) ? splitWords(parts.shift() ?? '') : [];
  const methodAt = words.indexOf('in');
  const method = methodAt < 0 ? [] : words.splice(methodAt, words[methodAt + 3] === 'hue' ? 4 : 2);
  const line = parseColorLine(parts, method, !!repeating, kind === 'conic' ? turns : length, basis);
  const geometry = kind === 'linear' ? linear(words, !!prefix) : (kind === 'radial' ? radial : conic)(words, basis);
  return line && geometry && { paintIn: (width, height) => geometry(line, width, height), work: workToRamp(line) };
}

function angle(word: string): number | undefined {
  return parseCssAngle(word);
}

function solid({ stops }: Ramp): Paint {
  return { kind: 'solid', color: stops[stops.length - 1].color };
}

const sideVector = keywordMap({ left: [-1, 0], right: [1, 0], top: [0, -1], bottom: [0, 1] });

/** Clockwise from straight up, in radians. The prefixed function counts the other way, and names the side it leaves. */
function directionOf(words: string[], isPrefixed: boolean): ((width: number, height: number) => number) | undefined {
  const degrees = words.length === 1 ? angle(words[0]) : undefined;
  if (degrees !== undefined) return () => toRadians(isPrefixed ? 90 - degrees : degrees);
  if (words.length === 0) return () => Math.PI;
  const sides = (isPrefixed || words.shift() === 'to' ? words : ['']).map(sideVector);
  if (!sides.every((side) => side !== undefined)) return undefined;
  const [x, y] = [0, 1].map((axis) => sides.reduce((sum, side) => sum + (isPrefixed ? -side[axis] : side[axis]), 0));
  if (sides.length === 0 || x * x + y * y !== sides.length) return undefined;
  // Towards a corner, the line of the middle colour joins the other two corners.
  return (width, height) => (isPrefixed ? Math.atan2(x * width, -y * height) : Math.atan2(x * height, -y * width));
}

function linear(words: string[], isPrefixed: boolean): Geometry | undefined {
  const direction = directionOf(words, isPrefixed);
  if (!direction) return undefined;
  return (line, width, height) => {
    const radians = direction(width, height);
    const [dx, dy] = [Math.sin(radians), -Math.cos(radians)];
    const whole = Math.abs(width * dx) + Math.abs(height * dy);
    const ramp = rampOf(line, whole, -Infinity);
    const [start, end] = [ramp.start - whole / 2, ramp.end - whole / 2];
    if (!(end > start)) return solid(ramp);
    const [x, y] = [width / 2, height / 2];
    const ends = { x1: x + dx * start, y1: y + dy * start, x2: x + dx * end, y2: y + dy * end };
    return { kind: 'linear', stops: ramp.stops, spread: ramp.spread, linearLight: false, transform: IDENTITY, ...ends };
  };
}

/** Takes `at …` off the end of the words. */
function takeCentre(words: string[], basis: Basis): Position | undefined {
  return words.includes('at') ? parsePosition(words.splice(words.indexOf('at')).slice(1), basis) : CENTER;
}

const extent = keyword('closest-side', 'closest-corner', 'farthest-side', 'farthest-corner');

/** A radius of zero is drawn as a very small one, as the specification asks. */
const LEAST_RADIUS = 1e-3;

function radial(words: string[], basis: Basis): Geometry | undefined {
  const centre = takeCentre(words, basis);
  const shape = words.find((word) => word === 'circle' || word === 'ellipse');
  const sizes = words.filter((word) => word !== shape);
  const reach = sizes.length <= 1 ? extent(sizes[0] ?? 'farthest-corner') : undefined;
  const radii = reach ? [] : sizes.map((word) => size(word, basis));
  const isCircle = shape ? shape === 'circle' : radii.length === 1;
  if (!centre || !radii.every((radius) => radius !== undefined)) return undefined;
  if (!reach && radii.length !== (isCircle ? 1 : 2)) return undefined;
  return (line, width, height) => {
    const [x, y] = [resolve(centre.x, width), resolve(centre.y, height)];
    const exact = reach ? radiiTo(reach, isCircle, [x, width - x], [y, height - y]) : givenRadii(radii, width, height);
    const [rx, ry] = exact.map((radius) => Math.max(radius, LEAST_RADIUS));
    const ramp = rampOf(line, rx, 0);
    if (!(ramp.end > ramp.start)) return solid(ramp);
    const transform = compose(translation(x, y), scaling(1, ry / rx));
    const circles = { cx: 0, cy: 0, r: ramp.end, fx: 0, fy: 0, fr: ramp.start };
    return { kind: 'radial', stops: ramp.stops, spread: ramp.spread, linearLight: false, transform, ...circles };
  };
}

function givenRadii([across, down = across]: readonly Length[], width: number, height: number): number[] {
  return [resolve(across, width), resolve(down, height)];
}

/** Takes the distances to the sides. An ellipse through a corner has the proportions of the one that touches the sides. */
function radiiTo(reach: string, isCircle: boolean, across: number[], down: number[]): number[] {
  const choose = reach.startsWith('closest') ? Math.min : Math.max;
  const [x, y] = [across, down].map((distances) => choose(...distances.map(Math.abs)));
  if (!isCircle) return reach.endsWith('side') ? [x, y] : [x * Math.SQRT2, y * Math.SQRT2];
  const radius = reach.endsWith('side') ? choose(x, y) : Math.hypot(x, y);
  return [radius, radius];
}

function conic(words: string[], basis: Basis): Geometry | undefined {
  const centre = takeCentre(words, basis);
  const from = words.length === 0 ? 0 : words.length === 2 && words[0] === 'from' ? angle(words[1]) : undefined;
  if (!centre || from === undefined) return undefined;
  return (line, width, height) => {
    const ramp = rampOf(line, 1, -Infinity);
    if (!(ramp.end > ramp.start)) return solid(ramp);
    const transform = compose(translation(resolve(centre.x, width), resolve(centre.y, height)), rotation(from - 90));
    return { kind: 'angular', ...ramp, linearLight: false, transform };
  };
}
