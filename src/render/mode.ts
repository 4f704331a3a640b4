import { Sampler } from '../base/kernel-contract.js';
import { AliasedConverter } from '../raster/modes/aliased.js';
import { GUPTA_SPROULL } from '../raster/modes/gupta-sproull.js';
import { ADAPTIVE, AREA, outlinedConverter } from '../raster/modes/outlined.js';
import type { ScanConverter } from '../raster/scan.js';
import type { Dither, Quality } from './settings.js';

/** All that the rest of the renderer knows about the choice of antialiasing. */
export interface Mode {
  readonly converter: ScanConverter;
  /** For shapes that ask for no antialiasing. */
  readonly crispConverter: ScanConverter;
  /** For tiles and finished pixels, which must end where their neighbours begin. It has no margin of softness. */
  readonly tileConverter: ScanConverter;
  /** How the kernels play commands, in the modes that record them. */
  readonly commandSampler: Sampler.Area | Sampler.Adaptive | undefined;
  /** How far beyond its bounds a shape can paint, in device pixels. */
  readonly margin: number;
  /** Device pixels along one side of an output pixel. */
  readonly samples: number;
  /** Whether samples near a pixel's centre count for more. */
  readonly weighsSamples: boolean;
  readonly isAliased: boolean;
  /** Whether surfaces remember the parts of the pixels that edges cross, and whether with the samples in each. */
  readonly keepsFragments: boolean;
  readonly isAdaptive: boolean;
  readonly linearLight: boolean;
  readonly dither: Dither;
}

const DEFAULT_SAMPLES = 4;

export function modeFor(quality: Quality): Mode {
  const {
    antialias = 'area',
    sampling = quality.samples === undefined ? 'adaptive' : 'box',
    dither = 'none',
  } = quality;
  const isAliased = antialias === 'none';
  const isAdaptive = antialias === 'supersample' && sampling === 'adaptive';
  const samples = antialias === 'supersample' && !isAdaptive ? (quality.samples ?? DEFAULT_SAMPLES) : 1;
  const linearLight = quality.linearLight === true && !isAliased;
  const crispConverter = new AliasedConverter(samples, !isAliased);
  let converter = antialias === 'gupta-sproull' ? GUPTA_SPROULL : AREA;
  if (isAliased) converter = crispConverter;
  else if (isAdaptive) converter = ADAPTIVE;
  else if (samples > 1) converter = outlinedConverter(sampling === 'jitter' ? Sampler.Jitter : Sampler.Points, samples);
  return {
    converter,
    crispConverter,
    tileConverter: converter === GUPTA_SPROULL ? AREA : converter,
    commandSampler: isAdaptive ? Sampler.Adaptive : converter === AREA ? Sampler.Area : undefined,
    margin: crispConverter.margin,
    samples,
    weighsSamples: sampling === 'weighted',
    isAliased,
    keepsFragments: isAdaptive || (linearLight && samples === 1),
    isAdaptive,
    linearLight,
    dither,
  };
}
