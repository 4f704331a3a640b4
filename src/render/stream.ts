// The one way out of the renderer: a frame is recorded, its bands are played, and they leave as whole rows, from the
// top down. Every output is a sink for that stream.
import type { Budget } from '../base/budget.js';
import type { Point } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
import type { Frame } from './frame.js';
import type { Palette } from './palette.js';
import { type Band, Player } from './play.js';
import { discardRecording, type Recording, type RenderSettings, record } from './record.js';
import type { Quality } from './settings.js';

/** Whole rows of straight RGBA. */
export interface Rows {
  /** How many rows came before. */
  readonly top: number;
  readonly bytes: Uint8Array;
  /** Starts and ends of the runs of `bytes` outside which all is transparent, if that is known. */
  readonly painted?: readonly number[];
}

/** What it is given is lent until it returns. A promise holds back what comes next. */
export type Take<Part> = (part: Part) => unknown;

/** An image that is drawn when a sink asks for it. */
export interface ImageStream extends Palette {
  readonly width: number;
  readonly height: number;
  /** Whether every pixel is known beforehand to be opaque. */
  readonly isOpaque?: boolean;
  /** All of it, if it has been drawn already. */
  readonly pixels?: Uint8Array;
  draw(take: Take<Rows>): Promise<void>;
}

/** Draws the bands of a recording on any threads, and gives them in order. */
export type Play = (recording: Recording, take: Take<Band>) => Promise<void>;

export async function playOnThisThread(recording: Recording, budget: Budget, take: Take<Band>): Promise<void> {
  const player = new Player(recording, budget);
  try {
    for (let index = 0; index < recording.bands.length; index++) await take(player.draw(index));
  } finally {
    player.close();
  }
}

export function streamOfFrame(frame: Frame, settings: RenderSettings, budget: Budget, play: Play): ImageStream {
  const { box, width, height } = frame;
  return {
    width,
    height,
    isOpaque: settings.background?.a === 1,
    async draw(take) {
      const recording = record(frame, settings, budget);
      await play(recording, joiningColumns(box, take)).finally(() => discardRecording(recording));
    },
  };
}

/** The same image in fewer colours. Its rows are changed in place. `origin` anchors the pattern of the dither. */
export function reduced(image: ImageStream, settings: Palette & Quality, origin: Point, budget: Budget): ImageStream {
  const { width, height } = image;
  const { inks, levels = 256, dither = 'none' } = settings;
  async function draw(take: Take<Rows>): Promise<void> {
    const reduce = inks
      ? (await import('./inks.js')).inkReducer(width, inks, dither, origin, settings, budget)
      : (await import('./levels.js')).levelReducer(width, levels, dither, origin, settings);
    return image.draw(({ top, bytes }) => {
      reduce(bytes);
      return take({ top, bytes });
    });
  }
  return { width, height, isOpaque: true, ...(inks ? { inks } : { levels }), draw };
}

export function streamOfImage(image: {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}): ImageStream {
  const { width, height, data } = image;
  const pixels = new Uint8Array(data.buffer, data.byteOffset, data.length);
  return { width, height, pixels, draw: async (take) => void (await take({ top: 0, bytes: pixels })) };
}

/** A very wide image, or one with wide blurs, has several bands side by side. */
function joiningColumns(image: Rect, take: Take<Rows>): Take<Band> {
  const rowBytes = (image.right - image.left) * 4;
  let joined = new Uint8Array(0);
  return ({ box, bytes, painted }) => {
    const [top, height] = [box.top - image.top, box.bottom - box.top];
    const stride = (box.right - box.left) * 4;
    if (stride === rowBytes) return take({ top, bytes, painted });
    if (joined.length < height * rowBytes) joined = new Uint8Array(height * rowBytes);
    for (let row = 0; row < height; row++) {
      joined.set(bytes.subarray(row * stride, (row + 1) * stride), row * rowBytes + (box.left - image.left) * 4);
    }
    return box.right === image.right ? take({ top, bytes: joined.subarray(0, height * rowBytes) }) : undefined;
  };
}
