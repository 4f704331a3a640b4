// Illustrator and PDF converters name a face where CSS wants a family: `Arial-BoldMT`, `MyriadPro-SemiboldIt`.
import type { FontRequest } from './match.js';

export interface FaceName {
  /** The key of its family. */
  readonly family: string;
  readonly traits: Partial<Pick<FontRequest, 'weight' | 'stretch' | 'style'>>;
}

const WEIGHTS: Readonly<Record<string, number>> = {
  thin: 100,
  extralight: 200,
  ultralight: 200,
  light: 300,
  regular: 400,
  roman: 400,
  book: 400,
  medium: 500,
  semibold: 600,
  demibold: 600,
  demi: 600,
  bold: 700,
  extrabold: 800,
  ultrabold: 800,
  heavy: 800,
  black: 900,
};
const NARROW = '(condensed|cond|cn)?';
const CONDENSED = 75;
const FACE_NAME = new RegExp(
  `^([^-]+?)(?:ps)?-${NARROW}(${Object.keys(WEIGHTS).join('|')})?${NARROW}(italic|oblique|it)?(?:mt)?$`,
);

/** `key` is a name as `familyKey` gives it. Undefined unless it ends in a style. */
export function parseFaceName(key: string): FaceName | undefined {
  const [, family, narrowBefore, weight, narrowAfter, slant] = FACE_NAME.exec(key) ?? [];
  if (!(narrowBefore || weight || narrowAfter || slant)) return undefined;
  return {
    family,
    traits: {
      ...(weight && { weight: WEIGHTS[weight] }),
      ...((narrowBefore || narrowAfter) && { stretch: CONDENSED }),
      ...(slant && { style: slant === 'oblique' ? 'oblique' : 'italic' }),
    },
  };
}
