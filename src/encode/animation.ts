// The sink for an animated GIF or WebP. To sharp, an animation is one tall image that is cut into pages.
import { type Limits, limitError } from '../base/limits.js';
import type { ImageStream } from '../render/stream.js';
import { checkFits, type Format, tickOf } from './formats.js';
import { collectPixels } from './pixels.js';
import { openSharp, webpQuality } from './sharp.js';
import type { Encoders, SharpStep, SinkSettings } from './sink.js';

/** In milliseconds. Browsers slow a frame of 10 or less down to 100, and sharp takes no more than 16 bits. */
const [SHORTEST_DELAY, LONGEST_DELAY] = [20, 60_000];

export const MOST_FPS_IN_A_FILE = 1000 / SHORTEST_DELAY;

/**
 * By default sharp keeps the palette of an earlier frame while it nearly fits, which freezes a slow fade. An effort of
 * 4 is up to three times as fast as its 7, with much the same error. Below 4, colours lose their lowest bit.
 */
const GIF_SETTINGS = { interPaletteMaxError: 0, effort: 4 };

export interface Animation {
  readonly format: Format;
  readonly count: number;
  /** How often it plays. 0 is for ever. */
  readonly loop: number;
  /** Calls `add` for each frame, with the second at which it ends. Without an image, the frame repeats the last. */
  draw(add: (image: ImageStream | undefined, end: number) => Promise<void>): Promise<void>;
}

/** A frame that is like the one before only makes that one last longer, and takes no memory. */
export async function writeAnimation(
  { format, count, loop, draw }: Animation,
  settings: SinkSettings,
  encoders: Encoders,
  limits: Limits,
): Promise<Uint8Array> {
  const encode = await openSharp(format, settings, encoders);
  const tick = tickOf(format) ?? 1;
  const delay: number[] = [];
  let [width, height, begin] = [0, 0, 0];
  let pages = new Uint8Array(0);
  let latest = new Uint8Array(0);
  const page = (index: number): Uint8Array => pages.subarray(index * latest.length, (index + 1) * latest.length);
  function checkRoom(frames: number): void {
    const bytes = frames * width * height * 4;
    const asked = `${frames} different frames of ${width} x ${height} take ${bytes}`;
    if (bytes > limits.animationBytes) throw limitError('animationBytes', limits, asked);
  }

  await draw(async (image, seconds) => {
    if (image && delay.length === 0) {
      checkFits(format, image);
      ({ width, height } = image);
      checkRoom(1);
      latest = new Uint8Array(width * height * 4);
      // Memory that is never written costs nothing.
      pages = new Uint8Array(Math.min(count, Math.floor(limits.animationBytes / latest.length)) * latest.length);
    }
    if (image) await collectPixels(image, latest.fill(0));
    // It is each frame's end that is rounded, and not its delay, so that the errors do not add up.
    const end = Math.round((1000 * seconds) / tick) * tick;
    const duration = Math.max(end - begin, SHORTEST_DELAY);
    const last = delay.length - 1;
    begin = end;
    if (delay[last] + duration <= LONGEST_DELAY && (!image || areEqual(latest, page(last)))) delay[last] += duration;
    else {
      checkRoom(delay.push(duration));
      page(last + 1).set(latest);
    }
  });

  const step: SharpStep = [
    format,
    { loop, delay, ...(format === 'gif' ? GIF_SETTINGS : webpQuality(settings.quality)) },
  ];
  const raw = { width, height: height * delay.length, pageHeight: height, channels: 4 } as const;
  return encode(pages.subarray(0, delay.length * latest.length), { raw, steps: [step] });
}

function areEqual(one: Uint8Array, other: Uint8Array): boolean {
  const [a, b] = [one, other].map(({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, length / 4));
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
