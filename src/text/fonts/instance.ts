// How a face is made to fit a request: by its variation axes where it has them, and else by faking.
import { OBLIQUE_DEGREES, type SizeAdjust, type TagSettings } from '../../base/typography.js';
import { clampTo, type FontRequest, type Member } from './match.js';

export interface FontInstance {
  readonly variations: TagSettings;
  readonly fakesBold: boolean;
  readonly fakesOblique: boolean;
  readonly sizeAdjust: SizeAdjust | undefined;
}

const LEAST_BOLD = 600;
const ANY_SLANT = [-90, 90] as const;

export function instanceFor({ face, traits, settings }: Member, request: FontRequest, size: number): FontInstance {
  const axes = new Map(face.description.axes);
  const own = face.description.traits;
  const weight = clampTo(traits.weight, request.weight);
  const values = new Map<string, number>();
  if (own.weight[0] < own.weight[1]) values.set('wght', weight);
  if (own.stretch[0] < own.stretch[1]) values.set('wdth', clampTo(traits.stretch, request.stretch));
  if (request.hasOpticalSizing) values.set('opsz', size);
  const slantAxis = (request.style === 'oblique' ? ['slnt', 'ital'] : ['ital', 'slnt']).find((tag) => axes.has(tag));
  const wantsSlant = request.style !== 'normal';
  const slant = clampTo(traits.slant ?? ANY_SLANT, wantsSlant ? request.slant : 0);
  // The `slnt` axis counts its angle anticlockwise.
  if (slant !== 0 && slantAxis) values.set(slantAxis, slantAxis === 'ital' ? 1 : -slant);
  for (const [tag, value] of [...(settings?.variations ?? []), ...request.variations]) values.set(tag, value);

  const variations: [string, number][] = [];
  for (const [tag, range] of axes) {
    const value = values.get(tag);
    if (value !== undefined) variations.push([tag, clampTo(range, value)]);
  }
  // A rule may call a bold or italic face normal. Faking would then do it twice.
  const isBold = weight >= LEAST_BOLD || own.weight[0] >= LEAST_BOLD;
  const isCalledSlanted = traits.slant ? traits.slant[0] > 0 : traits.style !== 'normal';
  const isSlanted = isCalledSlanted || own.style !== 'normal' || slantAxis !== undefined;
  return {
    variations,
    fakesBold: request.synthesis.weight && request.weight >= LEAST_BOLD && !isBold,
    // As in Chromium, there is one faked angle, and a lesser one is not faked.
    fakesOblique: request.synthesis.style && wantsSlant && request.slant >= OBLIQUE_DEGREES && !isSlanted,
    sizeAdjust: request.sizeAdjust,
  };
}
