// The order in which installed faces are tried for a character that no family of the list has.
import type { Catalog } from './catalog.js';
import type { Face } from './face.js';
import { distanceOf, type FontRequest } from './match.js';
import { familiesSuiting } from './well-known.js';

/** Fonts that have every character, but as a box or a coarse bitmap. */
const PLACEHOLDER = /Last ?Resort|Adobe (Blank|NotDef)|Unifont/;
const PLAIN = /Sans|Gothic|Arial|Segoe|Hei/;
const SPECIAL = /Mono|Math|Condensed|Display/;

export function fallbackOrder({ faces }: Catalog, request: FontRequest, language: string): Face[] {
  const suitsLanguage = familiesSuiting(language);
  const rankOf = ({ names: { family }, traits }: Face): number[] => [
    Number(PLACEHOLDER.test(family)),
    Number(!suitsLanguage?.test(family)),
    distanceOf(traits, request),
    Number(SPECIAL.test(family)),
    Number(!PLAIN.test(family)),
  ];
  return faces
    .map((face) => ({ face, rank: rankOf(face) }))
    .sort((a, b) => a.rank.reduce((order, value, i) => order || value - b.rank[i], 0))
    .map(({ face }) => face);
}
