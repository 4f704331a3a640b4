/** WebAssembly builds of LodePNG, libjpeg-turbo, libnsgif and libwebp, from the `@cwasm` packages of these names. */
export type CodecName = 'lodepng' | 'jpeg-turbo' | 'nsgif' | 'webp';

let source: ((name: CodecName) => Uint8Array) | undefined;

/** The host says where the modules are, since this layer has no file system. */
export function setCodecSource(read: (name: CodecName) => Uint8Array): void {
  source = read;
}

export function readCodec(name: CodecName): Uint8Array {
  if (!source) throw new Error('setCodecSource must be called before an image is decoded');
  return source(name);
}
