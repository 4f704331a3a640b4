import { checkFits } from '../api/formats.js';
import type { Bytes, EncoderSettings } from '../api/host.js';
import { prepareKernels } from '../api/kernels.js';
import { writePng } from '../api/png/write.js';
import { ScanvertError } from '../base/errors.js';
import type { RgbaImage } from '../base/image.js';

export async function encodeImage(image: RgbaImage, settings: EncoderSettings): Promise<Bytes> {
  const { format = 'png', palette, encoder } = settings;
  const { data } = image;
  if (format === 'raw') return new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  const wish = format !== 'png' ? format : palette ? 'a palette' : encoder === 'sharp' ? 'this encoder' : undefined;
  if (wish) {
    const remedy = 'Write a plain PNG, or put the pixels of render on a canvas and encode that';
    throw new ScanvertError('encode-failed', `${wish} needs sharp, which runs only in Node. ${remedy}`);
  }
  checkFits(format, image);
  await prepareKernels();
  return writePng(image, settings, deflate);
}

/** The platform chooses the level. */
export async function* deflate(pieces: AsyncIterable<Bytes>): AsyncGenerator<Uint8Array, void> {
  const source = pieces[Symbol.asyncIterator]();
  const input = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      const piece = await source.next();
      if (piece.done) controller.close();
      else controller.enqueue(piece.value);
    },
  });
  const output = input.pipeThrough(new CompressionStream('deflate')).getReader();
  try {
    for (let piece = await output.read(); !piece.done; piece = await output.read()) yield piece.value;
  } finally {
    await output.cancel();
  }
}
