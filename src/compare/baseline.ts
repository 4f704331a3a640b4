// Stored references.
import { readFileSync } from 'node:fs';
import { ScanvertError } from '../base/errors.js';
import type { RgbaImage } from '../base/image.js';
import type { Limits } from '../base/limits.js';
import { statOf, systemReason } from '../node/files.js';
import { loadSharp, pixelsOf, reasonOf } from '../node/sharp.js';

/** Undefined if there is no such file. */
export async function readBaseline(path: string, limits: Limits): Promise<RgbaImage | undefined> {
  if (!statOf(path)) return undefined;
  let bytes: Buffer;
  try {
    // Given a path, libvips would answer from its cache after the file has changed.
    bytes = readFileSync(path);
  } catch (cause) {
    throw new ScanvertError('reference-failed', `cannot read the reference ${path}: ${systemReason(cause)}`, { cause });
  }
  return decodeBaseline(bytes, limits, `the reference ${path}`);
}

export async function decodeBaseline(bytes: Uint8Array, limits: Limits, name = 'the reference'): Promise<RgbaImage> {
  try {
    return await pixelsOf(loadSharp()(bytes, { limitInputPixels: Math.floor(Math.min(limits.outputPixels, 2 ** 31)) }));
  } catch (cause) {
    throw new ScanvertError('reference-failed', `cannot decode ${name}: ${reasonOf(cause)}`, { cause });
  }
}
