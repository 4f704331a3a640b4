import { viewOf } from '../base/bytes.js';
import { COST } from '../base/costs.js';
import type { RgbaImage } from '../base/image.js';
import { type Codec, DamagedImage, type EncodedImage } from './codec.js';

/** An animation gives its first frame. */
export function openGif(bytes: Uint8Array): EncodedImage {
  const view = viewOf(bytes);
  return {
    codec: 'nsgif',
    pixels: view.getUint16(6, true) * view.getUint16(8, true),
    effort: COST.gifPixel,
    decode(codec: Codec): RgbaImage {
      const result = codec.allocate(12);
      const status = codec.call('decode_gif', result, result + 4, result + 8, codec.copyIn(bytes), bytes.length);
      if (status !== 0) throw new DamagedImage();
      const [address, width, height] = codec.integersAt(result, 3);
      return codec.imageAt(address, width, height);
    },
  };
}
