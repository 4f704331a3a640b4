import { Sampler } from '../base/kernel-contract.js';
import { AliasedConverter } from '../raster/modes/aliased.js';
import { GUPTA_SPROULL } from '../raster/modes/gupta-sproull.js';
import { AREA, outlinedConverter } from '../raster/modes/outlined.js';
import type { ScanConverter } from '../raster/scan.js';
import type { Quality } from './settings.js';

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
}

const DEFAULT_SAMPLES = 4;

export function modeFor({ antialias = 'area', samples: asked = DEFAULT_SAMPLES, sampling = 'box' }: Quality): Mode {
  const samples = antialias === 'supersample' ? asked : 1;
  const crispConverter = new AliasedConverter(samples, antialias !== 'none');
  let converter = antialias === 'gupta-sproull' ? GUPTA_SPROULL : AREA;
  if (antialias === 'supersample')
    converter = outlinedConverter(sampling === 'jitter' ? Sampler.Jitter : Sampler.Points, samples);
  if (antialias === 'none') converter = crispConverter;
  return {
    converter,
    crispConverter,
    tileConverter: converter === GUPTA_SPROULL ? AREA : converter,
    commandSampler: antialias === 'area' ? Sampler.Area : undefined,
    margin: crispConverter.margin,
    samples,
    weighsSamples: sampling === 'weighted',
    isAliased: antialias === 'none',
  };
}
