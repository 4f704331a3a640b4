// The modes that treat every shape as polygons: exact area, and the point samplers behind `supersample`.
import { Sampler } from '../../base/kernel-contract.js';
import { deviceRect } from '../../geometry/primitive.js';
import { intersect, isOnGrid, roundToCentres } from '../../geometry/rect.js';
import { TOLERANCE } from '../outline.js';
import { FILL_RULES, type ScanConverter, scanBox } from '../scan.js';
import { type ScanMethod, scanShape } from '../scan-shape.js';

/** `samples` is the number of device pixels along one pixel of the output, which is what curves must be smooth in. */
export function outlinedConverter(sampler: ScanMethod['sampler'], samples: number): ScanConverter {
  const method = { sampler, tolerance: TOLERANCE * samples };
  return {
    margin: sampler === Sampler.Cone ? 1 : 0,
    fill(primitive, rule, m, target): void {
      const area = sampler === Sampler.Cone ? undefined : deviceRect(primitive, m);
      const box = area && intersect(area, target.scissor);
      if (box && (sampler === Sampler.Points || isOnGrid(intersect(box, target.window))))
        scanBox(roundToCentres(box), target);
      else scanShape(primitive, undefined, FILL_RULES[rule], m, method, target);
    },
    stroke(primitive, pen, m, target): void {
      scanShape(primitive, pen, FILL_RULES.nonzero, m, method, target);
    },
  };
}

export const ADAPTIVE: ScanConverter = outlinedConverter(Sampler.Adaptive, 1);
export const AREA: ScanConverter = outlinedConverter(Sampler.Area, 1);
