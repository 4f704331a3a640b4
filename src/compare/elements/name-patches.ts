// Finds the elements whose ink lies in a patch of difference. Boxes pick the candidates, and each is then drawn alone,
// since the box of a slanted line or of a frame holds much that the element never touches.
import { areaOf, contains, hasArea, inflate, intersect, overlaps, type Rect, roundOut } from '../../geometry/rect.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { type Patch, type PixelMask, rectOf } from '../patches.js';
import type { InkMap, Placement } from './ink-map.js';

/** Where a shape has shrunk, the pixels that differ are next to its ink. */
const REACH = 1;
const MOST_SMALL_ELEMENTS = 4;
/** For each patch, which bounds the time that a dense plot takes. */
const MOST_DRAWN = 32;
/** Without an id these say no more than their children do. */
const CONTAINERS = ['g', 'a', 'svg', 'switch', 'symbol'];

interface Candidate extends Placement {
  readonly map: InkMap;
}

export async function namePatches(
  patches: readonly Patch[],
  mask: PixelMask,
  actual: InkMap | undefined,
  reference: InkMap | undefined,
): Promise<Patch[]> {
  const candidates = [...candidatesIn(actual), ...onlyInReference(candidatesIn(reference), actual)].sort(
    (a, b) => areaOf(a.box) - areaOf(b.box),
  );
  const named: Patch[] = [];
  for (const patch of patches) {
    const found = await elementsIn(rectOf(patch), candidates, mask);
    const own = found.filter(({ map }) => map === actual);
    const elements = found
      .filter((each) => each.map === actual || !own.some((other) => isSameName(each.element, other.element)))
      .map(({ map, element }) => map.nameOf(element, map === reference));
    named.push({ ...patch, elements });
  }
  return named;
}

function candidatesIn(map: InkMap | undefined): Candidate[] {
  const isWorthNaming = ({ element, box }: Placement): boolean =>
    hasArea(box) && (!CONTAINERS.includes(element.name) || attribute(element, 'id') !== undefined);
  return map ? map.placements.filter(isWorthNaming).map((placement) => ({ ...placement, map })) : [];
}

/** What has been removed, or has moved away. */
function onlyInReference(candidates: readonly Candidate[], actual: InkMap | undefined): Candidate[] {
  const keyOf = ({ element, box }: Placement): string => `${element.name} ${Object.values(roundOut(box))}`;
  const kept = new Set(actual?.placements.map(keyOf));
  return candidates.filter((candidate) => !kept.has(keyOf(candidate)));
}

function isSameName(one: XmlElement, other: XmlElement): boolean {
  return attribute(one, 'id') !== undefined && attribute(one, 'id') === attribute(other, 'id');
}

/** The smallest few, and the smallest that spans the patch: a bar that has a new colour comes after all that is on it. */
async function elementsIn(patch: Rect, candidates: readonly Candidate[], mask: PixelMask): Promise<Candidate[]> {
  const found: Candidate[] = [];
  let [drawn, spanningDrawn, isSpanned] = [0, 0, false];
  for (const candidate of candidates) {
    const reached = inflate(roundOut(candidate.box), REACH);
    if (!overlaps(reached, patch) || found.some(({ element }) => element === candidate.element)) continue;
    const spans = contains(reached, patch);
    const hasEnough = found.length >= MOST_SMALL_ELEMENTS || drawn >= MOST_DRAWN;
    if (hasEnough && (isSpanned || spanningDrawn >= MOST_DRAWN)) break;
    if ((hasEnough && !spans) || !differsIn(mask, intersect(reached, patch))) continue;
    if (hasEnough) spanningDrawn++;
    else drawn++;
    if (!(await touches(candidate, patch, mask))) continue;
    found.push(candidate);
    isSpanned ||= spans;
  }
  return found;
}

async function touches(candidate: Candidate, patch: Rect, mask: PixelMask): Promise<boolean> {
  const { map, box } = candidate;
  const part = intersect(intersect(roundOut(box), inflate(patch, REACH)), map.area);
  const { width, height, data } = await map.drawAlone(candidate, part);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (data[(row * width + column) * 4 + 3] === 0) continue;
      const [x, y] = [part.left + column, part.top + row];
      const near = { left: x - REACH, top: y - REACH, right: x + REACH + 1, bottom: y + REACH + 1 };
      if (differsIn(mask, intersect(near, patch))) return true;
    }
  }
  return false;
}

function differsIn({ width, data }: PixelMask, { left, top, right, bottom }: Rect): boolean {
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) if (data[y * width + x]) return true;
  return false;
}
