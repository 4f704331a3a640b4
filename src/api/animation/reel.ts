// All the frames of an animated file, gathered for its encoder.
import type { RgbaImage } from '../../base/image.js';
import { type Limits, limitError } from '../../base/limits.js';
import type { Film } from '../host.js';
import type { FramePlan } from './plan.js';

/** In milliseconds. Browsers slow a frame of 10 or less down to 100, and sharp takes no more than 16 bits. */
const [SHORTEST_DELAY, LONGEST_DELAY] = [20, 60_000];

export const MOST_FPS_IN_A_FILE = 1000 / SHORTEST_DELAY;

export class Reel {
  readonly #width: number;
  readonly #height: number;
  readonly #plan: FramePlan;
  readonly #tick: number;
  readonly #pixels: Uint32Array;
  readonly #delays: number[] = [];
  #added = 0;

  /** `tick` is the milliseconds in which the format counts. */
  constructor({ width, height }: Omit<RgbaImage, 'data'>, plan: FramePlan, tick: number, limits: Limits) {
    const bytes = width * height * 4 * plan.count;
    if (bytes > limits.animationBytes) {
      throw limitError('animationBytes', limits, `${plan.count} frames of ${width} x ${height} take ${bytes}`);
    }
    this.#width = width;
    this.#height = height;
    this.#plan = plan;
    this.#tick = tick;
    this.#pixels = new Uint32Array(bytes / 4);
  }

  /** A frame that is like the one before only makes that one last longer. */
  add({ data }: RgbaImage): void {
    const pixels = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
    const delay = Math.max(this.#beginOf(this.#added + 1) - this.#beginOf(this.#added), SHORTEST_DELAY);
    this.#added++;
    const kept = this.#delays.length;
    const merged = this.#delays[kept - 1] + delay;
    if (merged <= LONGEST_DELAY && areEqual(pixels, this.#pixels.subarray((kept - 1) * pixels.length))) {
      this.#delays[kept - 1] = merged;
    } else {
      this.#pixels.set(pixels, kept * pixels.length);
      this.#delays.push(delay);
    }
  }

  toFilm(loop: number): Film {
    const [width, height, delays] = [this.#width, this.#height, this.#delays];
    return {
      width,
      height,
      delays,
      loop,
      data: new Uint8Array(this.#pixels.buffer, 0, width * height * 4 * delays.length),
    };
  }

  /** It is each frame's begin that is rounded, and not its delay, so that the errors do not add up. */
  #beginOf(index: number): number {
    const { count, fps, duration } = this.#plan;
    return Math.round((1000 * (index === count ? duration : index / fps)) / this.#tick) * this.#tick;
  }
}

function areEqual(pixels: Uint32Array, others: Uint32Array): boolean {
  for (let i = 0; i < pixels.length; i++) if (pixels[i] !== others[i]) return false;
  return true;
}
