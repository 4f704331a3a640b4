// Van Herk's running extremum: three comparisons for each sample, whatever the radius.
// It runs down the columns, eight at a time, and across the rows by transposing the image.
import type { Budget } from '../../../base/budget.js';
import { heightOf, inflate, intersect, rect, widthOf } from '../../../geometry/rect.js';
import { kernels, release } from '../../../raster/heap.js';
import type { Morphology } from '../../../scene/filter.js';
import { type Effect, type Placement, passOn } from '../effect.js';
import { untinted } from '../image.js';
import { inPixels } from '../parameters.js';
import { allocateSamples, intoSurface, readImage, type Samples, sampleAt } from '../samples.js';

export function morphology({ dilate, radius }: Morphology, { matrix, inputs, linear }: Placement): Effect {
  const exact = inPixels(radius, matrix);
  const x = Math.round(exact.x);
  const y = Math.round(exact.y);
  if (x + y === 0) return passOn(inputs);
  const encoding = { linear, straight: false };
  const growth = dilate ? 1 : -1;
  return {
    extent: inflate(inputs[0].extent, x * growth, y * growth),
    tint: inputs[0].tint,
    needs: (box) => inflate(box, x, y),
    coarseReach: { x, y },
    apply({ box, channels, budget, inputs: [input] }) {
      const read = intersect(inflate(box, x, y), input.box);
      const samples = allocateSamples(read, channels, budget);
      readImage(samples, untinted(input), encoding);
      const columns = transposed(sweptDown(samples, box.top, box.bottom, y, dilate, budget), budget);
      return intoSurface(transposed(sweptDown(columns, box.left, box.right, x, dilate, budget), budget), encoding);
    },
  };
}

/**
 * Exchanges samples for the rows `top` to `bottom` of their extrema. The rows are cut into blocks as tall as
 * the window, so that any window is the end of one block and the start of the next.
 * Every window meets the samples, and only a dilation's can reach beyond them.
 */
function sweptDown(
  toBlockEnd: Samples,
  top: number,
  bottom: number,
  radius: number,
  dilate: boolean,
  budget: Budget,
): Samples {
  const { box, channels, rowBytes } = toBlockEnd;
  const height = heightOf(box);
  const block = 2 * radius + 1;
  const pick = (target: number, first: number, second: number): void =>
    kernels.pickExtremes(target, first, second, rowBytes / 2, dilate);

  const fromBlockStart = allocateSamples(box, channels, budget);
  for (let i = 0; i < height; i++) {
    const source = toBlockEnd.address + i * rowBytes;
    const target = fromBlockStart.address + i * rowBytes;
    pick(target, source, i % block === 0 ? source : target - rowBytes);
  }
  for (let i = height - 2; i >= 0; i--) {
    const row = toBlockEnd.address + i * rowBytes;
    if ((i + 1) % block !== 0) pick(row, row, row + rowBytes);
  }

  const result = allocateSamples(rect(box.left, top, box.right, bottom), channels, budget);
  for (let y = top; y < bottom; y++) {
    const first = Math.max(y - radius - box.top, 0);
    const last = Math.min(y + radius - box.top, height - 1);
    const tail = toBlockEnd.address + first * rowBytes;
    const head = fromBlockStart.address + last * rowBytes;
    const inOneBlock = Math.floor(first / block) === Math.floor(last / block);
    pick(
      sampleAt(result, box.left, y),
      first % block === 0 ? head : tail,
      inOneBlock && first % block !== 0 ? tail : head,
    );
  }
  release(fromBlockStart.address);
  release(toBlockEnd.address);
  return result;
}

/** Exchanges samples for their mirror image in the diagonal. */
function transposed(samples: Samples, budget: Budget): Samples {
  const { box, channels, lineBytes, rowBytes } = samples;
  const result = allocateSamples(rect(box.top, box.left, box.bottom, box.right), channels, budget);
  for (let i = 0; i < heightOf(box); i += 4) {
    for (let channel = 0; channel < channels; channel++) {
      const target = result.address + channel * result.lineBytes + i * 2;
      const source = samples.address + channel * lineBytes + i * rowBytes;
      kernels.transposeFour(target, result.rowBytes, source, rowBytes, widthOf(box));
    }
  }
  release(samples.address);
  return result;
}
