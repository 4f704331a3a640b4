// The modes that treat every shape as polygons: exact area, and the point samplers behind `supersample`.
import { TOLERANCE } from '../../geometry/curve.js';
import type { Matrix } from '../../geometry/matrix.js';
import { deviceRect } from '../../geometry/primitive.js';
import { inflate, intersect, isOnGrid, roundToCentres } from '../../geometry/rect.js';
import { fillOutline, strokeOutline } from '../../geometry/shape.js';
import type { View } from '../../geometry/view.js';
import { type ScanConverter, type ScanTarget, scanBox } from '../scan.js';
import { type Sampler, scanOutline } from '../scan-outline.js';

export function viewOf(matrix: Matrix, { window, budget }: ScanTarget, tolerance: number, margin: number): View {
  return { matrix, bounds: margin === 0 ? window : inflate(window, margin), tolerance, budget };
}

/** `samples` is the number of device pixels along one pixel of the output, which is what curves must be smooth in. */
export function outlinedConverter(sampler: Sampler, samples: number): ScanConverter {
  const tolerance = TOLERANCE * samples;
  const margin = sampler === 'cone' ? 1 : 0;
  return {
    margin,
    fill(primitive, rule, m, target): void {
      const area = sampler === 'cone' ? undefined : deviceRect(primitive, m);
      const box = area && intersect(area, target.scissor);
      if (box && (sampler === 'points' || isOnGrid(intersect(box, target.window))))
        scanBox(roundToCentres(box), target);
      else scanOutline(fillOutline(primitive, viewOf(m, target, tolerance, margin)), rule, sampler, target);
    },
    stroke(primitive, pen, m, target): void {
      scanOutline(strokeOutline(primitive, pen, viewOf(m, target, tolerance, margin)), 'nonzero', sampler, target);
    },
  };
}

export const AREA: ScanConverter = outlinedConverter('area', 1);
