import { isDamage } from '../base/codec.js';
import type { FileType } from '../base/file-type.js';
import type { EncodedImage } from './encoded.js';
import { openBmp } from './formats/bmp.js';
import { openGif } from './formats/gif.js';
import { openIco } from './formats/ico.js';
import { openJpeg } from './formats/jpeg.js';
import { openWebp } from './formats/webp.js';
import { openPng } from './png/open.js';

const FORMATS: Partial<Record<FileType, (bytes: Uint8Array) => EncodedImage | Promise<EncodedImage>>> = {
  PNG: openPng,
  JPEG: openJpeg,
  GIF: openGif,
  WebP: openWebp,
  BMP: openBmp,
  ICO: openIco,
  CUR: openIco,
};

/** Reads the header and loads the decoder, so that decoding need not wait. A string is the reason why it cannot. */
export async function openImage(bytes: Uint8Array, type: FileType): Promise<EncodedImage | string> {
  try {
    return (await FORMATS[type]?.(bytes)) ?? `${type} is not a supported image format`;
  } catch (error) {
    if (isDamage(error)) return damageTo(type);
    throw error;
  }
}

export function damageTo(type: FileType): string {
  return `the ${type} data is damaged`;
}
