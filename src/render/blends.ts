import { Blend } from '../base/kernel-contract.js';
import type { BlendMode } from '../scene/blend.js';

export const BLENDS: Readonly<Record<BlendMode, Blend>> = {
  normal: Blend.Normal,
  multiply: Blend.Multiply,
  screen: Blend.Screen,
  overlay: Blend.Overlay,
  darken: Blend.Darken,
  lighten: Blend.Lighten,
  'color-dodge': Blend.ColorDodge,
  'color-burn': Blend.ColorBurn,
  'hard-light': Blend.HardLight,
  'soft-light': Blend.SoftLight,
  difference: Blend.Difference,
  exclusion: Blend.Exclusion,
  hue: Blend.Hue,
  saturation: Blend.Saturation,
  color: Blend.Color,
  luminosity: Blend.Luminosity,
  'plus-lighter': Blend.PlusLighter,
};
