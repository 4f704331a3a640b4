import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setCodecSource } from '../images/codec-source.js';

/** Lets the image decoders be read from their packages when a document first needs one. */
export function installCodecs(): void {
  setCodecSource((name) => readFileSync(createRequire(import.meta.url).resolve(`@cwasm/${name}/${name}.wasm`)));
}
