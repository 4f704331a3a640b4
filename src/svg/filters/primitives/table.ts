import type { PrimitiveReader } from '../primitive.js';
import { feBlend } from './blend.js';
import { feColorMatrix } from './color-matrix.js';
import { feComponentTransfer } from './component-transfer.js';
import { feComposite } from './composite.js';
import { feConvolveMatrix } from './convolve-matrix.js';
import { feDisplacementMap } from './displacement-map.js';
import { feDropShadow } from './drop-shadow.js';
import { feFlood } from './flood.js';
import { feGaussianBlur } from './gaussian-blur.js';
import { feImage } from './image.js';
import { feDiffuseLighting, feSpecularLighting } from './lighting.js';
import { feMerge } from './merge.js';
import { feMorphology } from './morphology.js';
import { feOffset } from './offset.js';
import { feTile } from './tile.js';
import { feTurbulence } from './turbulence.js';

export const PRIMITIVES: ReadonlyMap<string, PrimitiveReader> = new Map(
  Object.entries({
    feBlend,
    feColorMatrix,
    feComponentTransfer,
    feComposite,
    feConvolveMatrix,
    feDiffuseLighting,
    feDisplacementMap,
    feDropShadow,
    feFlood,
    feGaussianBlur,
    feImage,
    feMerge,
    feMorphology,
    feOffset,
    feSpecularLighting,
    feTile,
    feTurbulence,
  }),
);
