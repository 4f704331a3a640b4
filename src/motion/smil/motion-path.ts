// `animateMotion`. Points in `values`, `from`, `to` and `by` make a path too, so there is always one to follow.
import { COST } from '../../base/costs.js';
import { parsePathData } from '../../css/values/path-data.js';
import { parseAngle } from '../../css/values/quantity.js';
import { parseNumber, parseNumbers } from '../../css/values/scanner.js';
import { compose, IDENTITY, type Matrix, type Point, rotation, translation } from '../../geometry/matrix.js';
import { MOVE } from '../../geometry/path.js';
import { Ruler } from '../../geometry/ruler.js';
import { attribute, childElements, hrefOf } from '../../xml/tree.js';
import type { AnimatedDocument } from '../document.js';
import { isShare } from '../easing.js';
import { pairLists } from '../values/amounts.js';
import { Attributes } from './attributes.js';
import { readValueList } from './effect.js';
import { type CalcMode, pacedTimes, placeAt, readCalcMode, readKeys } from './keys.js';
import type { Sample } from './timing.js';

/** From a moment, and what earlier motions have made of the element, to the transform that goes round its own. */
export type Motion = (sample: Sample, under: Matrix, document: AnimatedDocument) => Matrix;

interface Route {
  readonly data: string;
  /** For a list of points: the share of the whole length at each. */
  readonly stops?: readonly number[];
  readonly isListed: boolean;
  readonly isAdditive: boolean;
}

/** The path that `mpath` names may itself be animated, so the motion is read again when its data changes. */
export function readMotion(attributes: Attributes, document: AnimatedDocument): Motion | undefined {
  const link = childElements(attributes.element).find(({ name }) => name === 'mpath');
  const source = link && document.follow(hrefOf(link) ?? '', link, ['path']);
  const currentData = (): string | undefined => (source && attribute(source, 'd')) ?? attributes.text('path');
  let data = currentData();
  let motion = readMotionAlong(data, attributes, document);
  if (!source) return motion;
  return (sample, under, now) => {
    if (data !== currentData()) {
      data = currentData();
      motion = readMotionAlong(data, new Attributes(attributes.element, now), now);
    }
    return motion ? motion(sample, under, now) : under;
  };
}

function readMotionAlong(
  data: string | undefined,
  attributes: Attributes,
  document: AnimatedDocument,
): Motion | undefined {
  const isAdditive = attributes.text('additive') === 'sum';
  const route = data === undefined ? readPoints(attributes, document) : { data, isListed: false, isAdditive };
  if (!route) return undefined;
  const { budget } = document;
  budget.spend(route.data.length * COST.valueCharacter);
  const mode = readCalcMode(attributes) ?? 'paced';
  const lastVerbs: number[] = [];
  const { path } = parsePathData(route.data, budget.limits, mode === 'discrete' ? lastVerbs : undefined);
  if (path.verbs.length === 0) return attributes.reject('its path is empty');
  budget.spend(Math.max(path.verbs.length, lastVerbs.length) * COST.textPathSegment);
  budget.tally('points', path.coords.length / 2);
  const ruler = new Ruler(path);
  // A discrete motion jumps from vertex to vertex. In any other mode, browsers follow a path at an even speed.
  const vertices = lastVerbs
    .filter((verb) => verb === 0 || path.verbs[verb] !== MOVE)
    .map((verb) => ruler.reaches[verb] / ruler.length || 0);
  const shareAt = readPacing(attributes, mode, { stops: mode === 'discrete' ? vertices : undefined, ...route });
  if (!shareAt) return undefined;
  const end: Point = attributes.text('accumulate') === 'sum' ? ruler.nearestStation(ruler.length) : { x: 0, y: 0 };
  const turn = attributes.read('rotate', parseTurn) ?? (() => 0);
  return ({ progress, iteration }, under) => {
    const { x, y, angle } = ruler.nearestStation(shareAt(progress) * ruler.length);
    const shift = translation(x + end.x * iteration, y + end.y * iteration);
    return compose(route.isAdditive ? under : IDENTITY, shift, rotation(turn(angle)));
  };
}

/** From the direction of the path to the element's rotation. */
function parseTurn(text: string): ((direction: number) => number) | undefined {
  if (text === 'auto' || text === 'auto-reverse') return (direction) => direction + (text === 'auto' ? 0 : 180);
  const angle = parseAngle(text);
  return angle === undefined ? undefined : () => angle;
}

function readPoints(attributes: Attributes, { cascade }: AnimatedDocument): Route | undefined {
  const list = readValueList(attributes, pairLists, cascade.initial);
  if (!list) return undefined;
  const points = list.values.map((text = '0 0') => parseNumbers(text.replaceAll('px', ' ')) ?? []);
  if (points.some((point) => point.length !== 2)) return attributes.reject('each of its values must be two numbers');
  const lengths = points.slice(1).map(([x, y], i) => Math.hypot(x - points[i][0], y - points[i][1]));
  return { ...list, data: `M${points.join(' ')}`, stops: pacedTimes(lengths) ?? points.map(() => 0) };
}

/** From the share of the simple duration to the share of the route. */
function readPacing(attributes: Attributes, mode: CalcMode, route: Route): ((progress: number) => number) | undefined {
  const keyPoints = attributes.list('keyPoints')?.map((text) => parseNumber(text) ?? Number.NaN);
  if (keyPoints?.every(isShare) === false) return attributes.reject('its keyPoints must be numbers from 0 to 1');
  const stops = keyPoints ?? (mode === 'paced' ? undefined : route.stops) ?? [0, 1];
  const isListed = keyPoints !== undefined || route.isListed;
  // Key points leave nothing to pace.
  const keys = readKeys(attributes, keyPoints && mode === 'paced' ? 'linear' : mode, stops.length, isListed);
  if (!keys) return undefined;
  return (progress) => {
    const { index, share } = placeAt(progress, stops.length, keys);
    return share > 0 ? stops[index] + (stops[index + 1] - stops[index]) * share : stops[index];
  };
}
