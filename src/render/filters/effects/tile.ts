import { hasArea, NOWHERE, type Rect, rect, roundOut } from '../../../geometry/rect.js';
import { allocate, heap, kernels, release } from '../../../raster/heap.js';
import { addressOf, createSurface, type Surface } from '../../../raster/surface.js';
import type { Tile } from '../../../scene/filter.js';
import type { Effect, EffectContext, Placement } from '../effect.js';
import { withSurface } from '../image.js';

/** For each pixel along an axis, the pixel of the input that it shows. */
interface AxisMap {
  readonly at: (pixel: number) => number;
  /** The range of the input that a range shows. */
  readonly range: (start: number, end: number) => [number, number];
}

export function tile({ edges }: Tile, { inputs: [{ extent, region, tint }] }: Placement): Effect {
  const pixels = roundOut(region);
  const wraps = edges === 'wrap';
  const across = wraps ? wrapping(region.left, region.right) : clamping(pixels.left, pixels.right);
  const down = wraps ? wrapping(region.top, region.bottom) : clamping(pixels.top, pixels.bottom);
  const side = (name: keyof Rect, infinity: number): number =>
    wraps || extent[name] === pixels[name] ? infinity : extent[name];
  const continued = rect(
    side('left', -Infinity),
    side('top', -Infinity),
    side('right', Infinity),
    side('bottom', Infinity),
  );
  return {
    extent: hasArea(extent) ? continued : NOWHERE,
    tint,
    needs(box) {
      const [left, right] = across.range(box.left, box.right);
      const [top, bottom] = down.range(box.top, box.bottom);
      return rect(left, top, right, bottom);
    },
    apply: (context) => gather(across, down, context),
  };
}

/** The period is not rounded, so that far tiles do not drift. */
function wrapping(low: number, high: number): AxisMap {
  const period = high - low;
  const turn = (pixel: number): number => Math.floor((pixel + 0.5 - low) / period);
  const at = (pixel: number): number => Math.floor(pixel + 0.5 - turn(pixel) * period);
  return {
    at,
    range: (start, end) => (turn(start) === turn(end - 1) ? [at(start), at(end - 1) + 1] : [-Infinity, Infinity]),
  };
}

function clamping(low: number, high: number): AxisMap {
  const at = (pixel: number): number => Math.max(low, Math.min(pixel, high - 1));
  return { at, range: (start, end) => [at(start), at(end - 1) + 1] };
}

function gather(across: AxisMap, down: AxisMap, { box, channels, inputs: [input] }: EffectContext): Surface {
  if (!hasArea(input.box)) return createSurface(box, channels);
  return withSurface(input, (source) => {
    const result = createSurface(box, source.channels);
    const columns = allocate(result.width * 4);
    const { left, top, right, bottom } = input.box;
    for (let i = 0; i < result.width; i++) {
      const x = across.at(box.left + i);
      heap.i32[columns / 4 + i] = x >= left && x < right ? (x - left) * source.channels : -1;
    }
    for (let y = box.top; y < box.bottom; y++) {
      const from = down.at(y);
      if (!(from >= top && from < bottom)) continue;
      kernels.gatherPixels(
        addressOf(result, box.left, y),
        addressOf(source, left, from),
        source.channels,
        columns,
        result.width,
      );
    }
    release(columns);
    return result;
  });
}
