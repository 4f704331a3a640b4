// The font matching algorithm of CSS Fonts 4, section 5.2: narrow by width, then by style, then by weight.
import {
  type FontStyle,
  OBLIQUE_DEGREES,
  type SizeAdjust,
  type Synthesis,
  type TagSettings,
} from '../../base/typography.js';
import type { Face, Range, Traits } from './face.js';

export interface FontRequest {
  /** In order of preference. Generic names such as `serif` are allowed. */
  readonly families: readonly string[];
  readonly weight: number;
  /** In percent of the normal width. */
  readonly stretch: number;
  readonly style: FontStyle;
  /** In degrees clockwise. It counts unless the style is normal. */
  readonly slant: number;
  readonly sizeAdjust: SizeAdjust | undefined;
  readonly hasOpticalSizing: boolean;
  readonly variations: TagSettings;
  readonly synthesis: Synthesis;
}

/** The descriptors of an `@font-face` rule that change how its face is drawn. */
export interface FaceSettings {
  readonly features: TagSettings;
  readonly variations: TagSettings;
  /** `size-adjust`, as a factor. */
  readonly scale: number;
  /** In ems, in place of the font's own. */
  readonly ascent?: number;
  readonly descent?: number;
  readonly lineGap?: number;
}

/** A face as a family offers it: `@font-face` may give it other traits, and limit it to some characters. */
export interface Member {
  readonly face: Face;
  readonly traits: Traits;
  readonly unicodeRanges?: readonly Range[];
  readonly settings?: FaceSettings;
  /** Whether the document supplied the font, which may then be built to waste time. */
  readonly isUntrusted?: boolean;
}

export function asMember(face: Face): Member {
  return { face, traits: face.traits };
}

/** The members that suit a request best. There are several only where their traits are equally good. */
export function bestMembers(members: readonly Member[], request: FontRequest): Member[] {
  let best: Member[] = [];
  let least = Infinity;
  for (const member of members) {
    const distance = distanceOf(member.traits, request);
    if (distance < least) [best, least] = [[], distance];
    if (distance === least) best.push(member);
  }
  return best;
}

/** More than any difference of weight or width, so that a value on the wrong side loses to all on the right one. */
const WRONG_SIDE = 1000;
const STEP = 4 * WRONG_SIDE;

const STYLE_PREFERENCES: Readonly<Record<FontStyle, readonly FontStyle[]>> = {
  normal: ['normal', 'oblique', 'italic'],
  italic: ['italic', 'oblique', 'normal'],
  oblique: ['oblique', 'italic', 'normal'],
};

/** Lower is better. Any difference in width outweighs style, and style outweighs weight. */
export function distanceOf(traits: Traits, request: FontRequest): number {
  const width = sidedDistance(traits.stretch, request.stretch, request.stretch > 100);
  return (width * STEP + styleDistance(traits, request)) * STEP + weightDistance(traits.weight, request.weight);
}

/** More than any difference of angles. */
const OTHER_STYLE = 200;

/** A range of angles that holds 0 is a normal face too. Of two oblique faces, the nearer angle wins. */
function styleDistance({ style, slant }: Traits, request: FontRequest): number {
  const wanted = request.style === 'normal' ? 0 : request.slant;
  const offered = slant ? clampTo(slant, wanted) : style === 'oblique' ? OBLIQUE_DEGREES : wanted;
  const preference = STYLE_PREFERENCES[request.style].indexOf(slant && offered === 0 ? 'normal' : style);
  return preference * OTHER_STYLE + Math.round(Math.abs(offered - wanted));
}

/** From 400 to 500 the order is: up to 500, then lighter, then heavier. */
function weightDistance(offered: Range, wanted: number): number {
  if (wanted < 400 || wanted > 500) return sidedDistance(offered, wanted, wanted > 500);
  return sidedDistance(offered, wanted, true) + (offered[0] > 500 ? 2 * WRONG_SIDE : 0);
}

function sidedDistance(offered: Range, wanted: number, prefersGreater: boolean): number {
  const excess = clampTo(offered, wanted) - wanted;
  return Math.abs(excess) + (excess === 0 || excess > 0 === prefersGreater ? 0 : WRONG_SIDE);
}

export function clampTo([least, greatest]: Range, value: number): number {
  return Math.min(Math.max(value, least), greatest);
}
