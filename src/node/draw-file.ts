// From a frame to a file. Nobody else sees the pixels, so they need not take fresh memory, which the system hands over
// a page at a time: for a large, simple picture that costs more than drawing it.
import type { DrawControl } from '../api/control.js';
import type { EncoderSettings } from '../api/host.js';
import type { Frame } from '../render/frame.js';
import { bandsOf, type RenderSettings } from '../render/render.js';
import { drawFrame } from './draw.js';
import { encodeImage, isForSharp, MOST_PIXELS_AT_ONCE } from './encode/encode.js';
import type { FileBuffer } from './files.js';

/** How long the memory of the last image waits for another. */
const SPARE_MS = 5000;

let spare: ArrayBuffer | undefined;
let spareTimer: NodeJS.Timeout | undefined;

export async function drawFile(
  frame: Frame,
  settings: RenderSettings,
  control: DrawControl,
  encoding: EncoderSettings,
): Promise<FileBuffer> {
  const { width, height } = frame;
  if (width * height <= MOST_PIXELS_AT_ONCE || encoding.format === 'raw') {
    return encodeImage(await drawFrame(frame, settings, control), encoding);
  }
  if (!isForSharp(frame, encoding) && settings.levels === undefined && bandsOf(frame)[0].right === frame.box.right) {
    return (await import('./encode/banded-png.js')).drawPng(frame, settings, control, encoding);
  }
  const data = borrow(width * height * 4);
  try {
    return await encodeImage(await drawFrame(frame, settings, control, { width, height, data }), encoding);
  } finally {
    giveBack(data.buffer);
  }
}

/** All zeros. */
function borrow(bytes: number): Uint8ClampedArray<ArrayBuffer> {
  const buffer = spare;
  spare = undefined;
  return buffer && buffer.byteLength >= bytes
    ? new Uint8ClampedArray(buffer, 0, bytes).fill(0)
    : new Uint8ClampedArray(bytes);
}

function giveBack(buffer: ArrayBuffer): void {
  spare = buffer;
  spareTimer ??= setTimeout(() => {
    spare = undefined;
  }, SPARE_MS).unref();
  spareTimer.refresh();
}
