// How a face is made to fit a request: by its variation axes where it has them, and else by faking.
import type { TagSettings } from '../../base/typography.js';
import { clampTo, type FontRequest, type Member } from './match.js';

export interface FontInstance {
  readonly variations: TagSettings;
  readonly fakesBold: boolean;
  readonly fakesOblique: boolean;
}

const LEAST_BOLD = 600;
/** CSS's angle for `oblique`. The `slnt` axis counts it the other way. */
export const OBLIQUE_DEGREES = 14;

export function instanceFor({ face, traits }: Member, request: FontRequest, size: number): FontInstance {
  const axes = new Map(face.description.axes);
  const weight = clampTo(traits.weight, request.weight);
  const values = new Map<string, number>();
  if (face.traits.weight[0] < face.traits.weight[1]) values.set('wght', weight);
  if (face.traits.stretch[0] < face.traits.stretch[1]) values.set('wdth', clampTo(traits.stretch, request.stretch));
  values.set('opsz', size);
  const slantAxis = ['ital', 'slnt'].find((tag) => axes.has(tag));
  const wantsSlant = request.style !== 'normal';
  if (wantsSlant && slantAxis) values.set(slantAxis, slantAxis === 'ital' ? 1 : -OBLIQUE_DEGREES);
  for (const [tag, value] of request.variations) values.set(tag, value);

  const variations: [string, number][] = [];
  for (const [tag, range] of axes) {
    const value = values.get(tag);
    if (value !== undefined) variations.push([tag, clampTo(range, value)]);
  }
  // A rule may call a bold or italic face normal. Faking would then do it twice.
  const isBold = weight >= LEAST_BOLD || face.traits.weight[0] >= LEAST_BOLD;
  const isSlanted = traits.style !== 'normal' || face.traits.style !== 'normal' || slantAxis !== undefined;
  return {
    variations,
    fakesBold: request.synthesis.weight && request.weight >= LEAST_BOLD && !isBold,
    fakesOblique: request.synthesis.style && wantsSlant && !isSlanted,
  };
}
