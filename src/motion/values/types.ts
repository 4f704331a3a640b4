// What the `animates` column of the property table means.
import type { AnimationType } from '../../css/property.js';
import { pairDashes, pairLengths, pairNumbers, pairSizes } from './amounts.js';
import { pairColors } from './colors.js';
import { pairAlike, pairFilters, pairPositions, pairRadii, pairShadows } from './lists.js';
import { type Pairing, single } from './pair.js';
import { pairPaths } from './paths.js';
import { pairDirections, pairRotate, pairScale, pairTransforms, pairTranslate } from './transforms.js';

/** Between being shown and being hidden, an element is shown all the way. */
const pairPresence: Pairing = (from, to) => {
  const [startsHidden, endsHidden] = [from, to].map((text) => /^(?:none|hidden|collapse)$/i.test(text));
  if (startsHidden === endsHidden) return undefined;
  return single(0, 1, (share) => ((startsHidden ? share <= 0 : share < 1) ? from : to));
};

export const PAIRINGS: Readonly<Record<AnimationType, Pairing>> = {
  number: (from, to) => pairNumbers(from, to),
  integer: (from, to) => pairNumbers(from, to, (value) => `${Math.round(value)}`),
  length: pairLengths,
  size: pairSizes,
  color: pairColors,
  dashes: pairDashes,
  position: pairPositions,
  radii: pairRadii,
  alike: pairAlike,
  path: pairPaths,
  filters: pairFilters,
  shadows: pairShadows,
  transform: pairTransforms,
  translate: pairTranslate,
  rotate: pairRotate,
  direction: pairDirections,
  scale: pairScale,
  presence: pairPresence,
};
