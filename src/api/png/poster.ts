// An image too large to hold is drawn strip by strip, and each strip is deflated and dropped.
import { rect } from '../../geometry/rect.js';
import type { Frame } from '../../render/frame.js';
import { levelReducer } from '../../render/levels.js';
import { bandsOf, type RenderSettings } from '../../render/render.js';
import type { Bytes } from '../host.js';
import type { Options } from '../options/options.js';
import type { Run } from '../run.js';
import { layoutOf, type Rows } from './scanlines.js';
import { piecesOf, streamPng } from './write.js';

/** Each strip uploads the scene's images anew. */
const PIXELS_PER_STRIP = 2 ** 22;
/** Wide blurs ask for taller strips, since each draws a margin too. */
const MOST_PIXELS_PER_STRIP = 2 ** 24;
/** Twice as fast as level 4, for files about a tenth larger. */
const DEFAULT_COMPRESSION = 3;

/** Takes the pieces of the file, so that not even they are held. */
export interface Sink {
  write(piece: Bytes): void;
}

/** The file has an alpha channel unless the options make every pixel opaque. With a sink, the result is empty. */
export async function writePoster<File extends Bytes>(
  frame: Frame,
  settings: RenderSettings,
  options: Options,
  run: Run<File>,
  sink: Sink | undefined,
): Promise<File> {
  const { host, limits, signal, deadline } = run;
  const { box, width, height } = frame;
  const { levels, dither = 'none' } = settings;
  const reduce = levels === undefined ? undefined : levelReducer(width, levels, dither, { x: box.left, y: box.top });
  const control = { limits, signal, deadline, threads: options.threads, work: { spent: 0 } };
  const rows = rowsPerStrip(frame);

  async function* pieces(): AsyncGenerator<Rows, void> {
    // All strips share their memory: the collector would let several pile up.
    const pixels = new Uint8ClampedArray(width * Math.min(rows, height) * 4);
    for (let top = box.top; top < box.bottom; top += rows) {
      const bottom = Math.min(top + rows, box.bottom);
      const part = { ...frame, height: bottom - top, box: rect(box.left, top, box.right, bottom) };
      const strip = { width, height: part.height, data: pixels.subarray(0, width * part.height * 4).fill(0) };
      await host.draw(part, { ...settings, levels: undefined }, control, strip);
      reduce?.(strip.data);
      yield* piecesOf(strip);
      options.onProgress?.(bottom - box.top, height);
    }
  }

  const layout = layoutOf(frame, reduce !== undefined || settings.background?.a === 1, options);
  const held: Bytes[] = [];
  for await (const piece of streamPng(
    layout,
    pieces(),
    await host.deflate(options.compression ?? DEFAULT_COMPRESSION),
  )) {
    run.interrupt();
    if (sink) sink.write(piece);
    else held.push(piece);
  }
  return host.join(held);
}

function rowsPerStrip(frame: Frame): number {
  const [band] = bandsOf(frame);
  const bandRows = band.bottom - band.top;
  const wholeBands = bandRows * Math.max(Math.floor(PIXELS_PER_STRIP / (frame.width * bandRows)), 1);
  return Math.min(wholeBands, Math.ceil(MOST_PIXELS_PER_STRIP / frame.width));
}
