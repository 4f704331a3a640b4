// The calls of libjpeg's decompression API, and the layout that jpeglib.h gives its structures on a 32-bit machine.
import { type Codec, DamagedFile } from '../../base/codec.js';
import type { RgbaImage } from '../../base/image.js';
import { imageOfBytes } from '../encoded.js';

const API_VERSION = 62;
/** `jpeg_decompress_struct`, in words. */
const STATE = { errors: 0, source: 6, width: 7, height: 8, components: 9, outputSpace: 11, length: 116 };
/** `jpeg_error_mgr`, in words. Its `error_exit` is left null, so a fatal error traps. */
const ERRORS = { emitMessage: 1, outputMessage: 2, reset: 4, length: 33 };
const JCS_EXT_RGBA = 12;
/** The tallest row of blocks in a real file. */
const BLOCK_ROWS = 16;

export function decodeJpeg(bytes: Uint8Array, width: number, height: number, codec: Codec): RgbaImage {
  const state = createState(codec);
  const input = codec.copyIn(bytes);
  codec.call('jpeg_mem_src', state, input, bytes.length);
  codec.call('jpeg_read_header', state, 1);
  const fields = codec.wordsAt(state, STATE.length);
  if (fields[STATE.width] !== width || fields[STATE.height] !== height) throw new DamagedFile();
  const isCmyk = fields[STATE.components] === 4;
  if (!isCmyk) fields[STATE.outputSpace] = JCS_EXT_RGBA;
  const source = fields[STATE.source];
  // Past the end of the file, libjpeg reads from an end marker of its own, and makes up grey blocks.
  const hasRunOut = (): boolean => codec.wordsAt(source, 1)[0] < input;

  codec.call('jpeg_start_decompress', state);
  // A progressive file has been read whole by now, and what there was of it covers the picture.
  const isReadByRow = !hasRunOut();
  const rowBytes = width * 4;
  const [output, rowPointer] = [codec.allocate(rowBytes * height), codec.allocate(4)];
  let rows = 0;
  for (; rows < height; rows++) {
    codec.wordsAt(rowPointer, 1)[0] = output + rows * rowBytes;
    codec.call('jpeg_read_scanlines', state, rowPointer, 1);
    if (isReadByRow && rows < height - BLOCK_ROWS - 2 && hasRunOut()) break;
  }
  const pixels = codec.bytesAt(output, rowBytes * height).slice();
  const image = imageOfBytes(pixels, width, height);
  if (isCmyk) inkToLight(image.data);
  pixels.fill(0, rows * rowBytes);
  return image;
}

/** Lesser faults, such as stray bytes, are forgiven as in browsers: their message goes to a function that only resets. */
function createState(codec: Codec): number {
  const errors = codec.copyIn(new Uint8Array(4 * ERRORS.length));
  const handlers = codec.wordsAt(errors, ERRORS.length);
  handlers[ERRORS.emitMessage] = codec.pointerTo('emit_message');
  handlers[ERRORS.reset] = handlers[ERRORS.outputMessage] = codec.pointerTo('reset_error_mgr');
  const state = codec.allocate(4 * STATE.length);
  codec.wordsAt(state, STATE.length)[STATE.errors] = errors;
  codec.call('jpeg_CreateDecompress', state, API_VERSION, 4 * STATE.length);
  return state;
}

/** CMYK without a profile, as Chromium shows it. Files follow Adobe in storing 255 for no ink. */
function inkToLight(data: Uint8ClampedArray): void {
  for (let i = 0; i < data.length; i += 4) {
    const unblackened = data[i + 3] / 255;
    data[i] *= unblackened;
    data[i + 1] *= unblackened;
    data[i + 2] *= unblackened;
    data[i + 3] = 255;
  }
}
