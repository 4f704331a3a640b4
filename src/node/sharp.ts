import type { Sharp, default as sharp } from 'sharp';
import type { RgbaImage } from '../base/image.js';
import { isError } from '../base/realms.js';

let loaded: typeof sharp | undefined;
let failure: { readonly cause: unknown } | undefined;

/** Loads sharp on first use, by the one means that every bundler and tracer understands. */
export async function findSharp(): Promise<typeof sharp | undefined> {
  if (loaded || failure) return loaded;
  try {
    loaded = (await import('sharp')).default;
  } catch (cause) {
    failure = { cause };
  }
  return loaded;
}

export async function loadSharp(): Promise<typeof sharp> {
  const found = await findSharp();
  if (found) return found;
  const remedy = 'Run `npm install sharp` where the program runs, and keep sharp out of its bundle';
  throw new Error(`it needs the sharp package, which did not load (${reasonOf(failure?.cause)}). ${remedy}`, failure);
}

/** Runs a pipeline to 8-bit sRGB pixels with alpha. */
export async function pixelsOf(pipeline: Sharp): Promise<RgbaImage> {
  const { data, info } = await pipeline.toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return {
    width: info.width,
    height: info.height,
    data: new Uint8ClampedArray(data.buffer, data.byteOffset, data.length),
  };
}

/** The first line of one of sharp's messages; libvips repeats itself on the others. */
export function reasonOf(error: unknown): string {
  return (isError(error) ? error.message : String(error)).split('\n', 1)[0];
}
