import type { Budget } from '../base/budget.js';
import { type Codec, type CodecName, DamagedFile } from '../base/codec.js';
import type { RgbaImage } from '../base/image.js';
import type { ColorProfile } from './color/profile.js';

/** What a file's header says, and how to decode the rest. */
export interface EncodedImage {
  /** What counts against the `imagePixels` limit. */
  readonly pixels: number;
  /** Work for each of those pixels. */
  readonly effort: number;
  /** As EXIF numbers it. */
  readonly orientation?: number;
  /** Undefined for sRGB. */
  readProfile?(budget: Budget): ColorProfile | 'unsupported' | undefined;
  /** `sandbox` makes a decoder with the memory that a picture of this size may take. */
  decode(sandbox: (name: CodecName) => Codec): StoredImage;
}

/** A picture in the colours and orientation of its file. */
export interface StoredImage extends RgbaImage {
  /** Whether the file ends before the picture does. The missing part is transparent, or coarse. */
  readonly isCutShort?: boolean;
}

export function imageOfBytes(rgba: Uint8Array, width: number, height: number): RgbaImage {
  if (rgba.length === 0 || rgba.length !== width * height * 4) throw new DamagedFile();
  return { width, height, data: new Uint8ClampedArray(rgba.buffer) };
}

/** A frame of an animation, on a transparent canvas that holds it. */
export function onCanvas(frame: RgbaImage, left: number, top: number, width: number, height: number): RgbaImage {
  if (left + frame.width > width || top + frame.height > height) throw new DamagedFile();
  if (frame.width === width && frame.height === height) return frame;
  const data = new Uint8ClampedArray(width * height * 4);
  const rowBytes = frame.width * 4;
  for (let y = 0; y < frame.height; y++) {
    data.set(frame.data.subarray(y * rowBytes, (y + 1) * rowBytes), ((top + y) * width + left) * 4);
  }
  return { width, height, data };
}
