// Every character that no font has is drawn as the same box, so pixels cannot tell two such texts apart.
import { quote } from '../../base/errors.js';
import { obtain } from '../../base/maps.js';
import { contains, inflate, overlaps, type Rect, roundOut } from '../../geometry/rect.js';
import { type Patch, regionOf } from '../patches.js';
import type { InkMap, MissingText } from './ink-map.js';

export interface MissingGlyphs {
  /** Those of the input, each once. */
  readonly characters: readonly string[];
  /** Where the two documents have different ones, if they do. */
  readonly change?: { readonly message: string; readonly patches: readonly Patch[] };
}

export function compareMissingGlyphs(
  actual: InkMap,
  reference: InkMap | undefined,
  ignored: readonly Rect[],
): MissingGlyphs {
  const counted = ({ missingText }: InkMap): MissingText[] =>
    missingText.filter(({ box }) => !ignored.some((area) => contains(inflate(area, 1), box)));
  const ours = counted(actual);
  const characters = [...new Set(ours.flatMap(({ clusters }) => clusters))];
  if (!reference) return { characters };
  const theirs = counted(reference);
  const [added, removed] = [unmatched(ours, theirs), unmatched(theirs, ours)];
  if (added.length + removed.length === 0) return { characters };

  const [map, changed] = added.length > 0 ? [actual, added] : [reference, removed];
  const patches = changed.map(({ element, box }) => ({
    ...regionOf(roundOut(box)),
    differingPixels: 0,
    elements: [map.nameOf(element, map === reference)],
  }));
  const [now, before] = [added, removed].map((texts) => {
    const text = texts.find(({ box }) => overlaps(box, changed[0].box));
    return text ? quote(text.clusters.join('')) : 'none';
  });
  const message = `the characters that no font has differ: ${now}, where the reference has ${before}`;
  return { characters, change: { message, patches } };
}

/** Those that the other document does not have in the same place. */
function unmatched(texts: readonly MissingText[], others: readonly MissingText[]): MissingText[] {
  const boxesByText = new Map<string, Rect[]>();
  for (const { clusters, box } of others) obtain(boxesByText, clusters.join(''), () => []).push(box);
  const centreOf = ({ left, top, right, bottom }: Rect): Rect => {
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    return { left: x, top: y, right: x, bottom: y };
  };
  return texts.filter(
    ({ clusters, box }) => !boxesByText.get(clusters.join(''))?.some((b) => contains(b, centreOf(box))),
  );
}
