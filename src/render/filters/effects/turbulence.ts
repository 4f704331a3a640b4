import { COST } from '../../../base/costs.js';
import { FLOATS_PER_GRADIENT, LATTICE_SIZE } from '../../../base/kernel-contract.js';
import type { Matrix } from '../../../geometry/matrix.js';
import { EVERYWHERE, widthOf } from '../../../geometry/rect.js';
import { allocate, allocateZeroed, heap, kernels, release } from '../../../raster/heap.js';
import type { Surface } from '../../../raster/surface.js';
import type { Turbulence } from '../../../scene/filter.js';
import type { Effect, EffectContext, Placement } from '../effect.js';
import { computeInStrips, forEachRow } from '../strips.js';

/** Each octave has half the amplitude of the last, so all further ones together are below half an 8-bit level. */
const MOST_OCTAVES = 10;

/** How one axis of the filter's space lies on the lattice of the first octave. */
interface LatticeAxis {
  readonly frequency: number;
  /** The first cell that is the same as the one a period earlier. */
  readonly wrap: number;
  readonly period: number;
}

export function turbulence(operation: Turbulence, { matrix, linear }: Placement): Effect {
  return { extent: EVERYWHERE, apply: (context) => sumOctaves(operation, matrix, linear, context) };
}

function sumOctaves(operation: Turbulence, m: Matrix, linear: boolean, context: EffectContext): Surface {
  const { fractal, frequency, stitch } = operation;
  const octaves = Math.min(operation.octaves, MOST_OCTAVES);
  const across = latticeAxis(frequency.x, stitch?.left, stitch?.right);
  const down = latticeAxis(frequency.y, stitch?.top, stitch?.bottom);
  const stepX = across.frequency / m.a;
  context.budget.spend(COST.turbulenceLattice);
  const lattice = createLattice(operation.seed);
  const sums = allocateZeroed(widthOf(context.box) * 16);
  const surface = computeInStrips(
    { ...context, channels: 4 },
    { linear, straight: true },
    COST.turbulenceOctave * (octaves + 1),
    (strip) =>
      forEachRow(strip, (row, width, y) => {
        const latticeY = ((y + 0.5 - m.f) / m.d) * down.frequency;
        for (let octave = 0, k = 1; octave < octaves; octave++, k *= 2) {
          kernels.addOctave(
            sums,
            width,
            lattice,
            context.box.left,
            stepX * k,
            (0.5 - m.e) * stepX * k,
            latticeY * k,
            across.wrap * k,
            across.period * k,
            down.wrap * k,
            down.period * k,
            (fractal ? 0.5 : 1) / k,
            fractal,
          );
        }
        kernels.takeNoise(row, strip.lineBytes, width, sums, fractal ? 0.5 : 0);
      }),
  );
  release(sums);
  release(lattice);
  return surface;
}

/** To stitch from `start` to `end`, the frequency becomes the nearest one that fits whole cells between them. */
function latticeAxis(frequency: number, start: number | undefined, end: number | undefined): LatticeAxis {
  if (start === undefined || end === undefined || frequency === 0) return { frequency, wrap: Infinity, period: 0 };
  const cells = (end - start) * frequency;
  const period = cells / Math.floor(cells) < Math.ceil(cells) / cells ? Math.floor(cells) : Math.ceil(cells);
  const fitted = period / (end - start);
  return { frequency: fitted, wrap: Math.floor(start * fitted) + period, period };
}

/** The gradients and the permutation. The specification fixes the order in which the random numbers are drawn. */
function createLattice(seed: number): number {
  const random = minimalStandard(seed);
  const gradientBytes = LATTICE_SIZE * FLOATS_PER_GRADIENT * 4;
  const lattice = allocate(gradientBytes + LATTICE_SIZE);
  const component = (): number => (random() % (2 * LATTICE_SIZE)) - LATTICE_SIZE;
  for (let channel = 0; channel < 4; channel++) {
    for (let i = 0; i < LATTICE_SIZE; i++) {
      const x = component();
      const y = component();
      const length = Math.sqrt(x * x + y * y) || 1;
      const at = lattice / 4 + i * FLOATS_PER_GRADIENT + channel;
      heap.f32[at] = x / length;
      heap.f32[at + 4] = y / length;
    }
  }
  const permutation = Array.from({ length: LATTICE_SIZE }, (_, i) => i);
  for (let i = LATTICE_SIZE - 1; i > 0; i--) {
    const j = random() % LATTICE_SIZE;
    [permutation[i], permutation[j]] = [permutation[j], permutation[i]];
  }
  heap.u8.set(permutation, lattice + gradientBytes);
  return lattice;
}

/** Park and Miller's generator. */
function minimalStandard(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = Math.min(seed > 0 ? seed : 1 - (seed % (modulus - 1)), modulus - 1);
  return () => {
    state = (state * 16807) % modulus;
    return state;
  };
}
