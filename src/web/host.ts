// Browsers, their workers, and edge runtimes. There are no files and no threads, and nothing is fetched for a document.
import { compileEmbedded } from '../api/embedded/wasm.js';
import type { Bytes, Host } from '../api/host.js';
import { concatenate } from '../base/bytes.js';
import { quote, ScanvertError } from '../base/errors.js';
import { blocked } from '../base/resources.js';
import { setWasmSource } from '../base/wasm.js';
import { drawFrame, pause } from './draw.js';
import { deflate, encodeImage } from './encode.js';

setWasmSource(compileEmbedded);

export const WEB_HOST: Host = {
  readDocument({ href }) {
    throw new ScanvertError('invalid-input', `scanvert/web opens no URL. Fetch ${quote(href)}, and pass its bytes`);
  },
  readLink: async (href) => blocked(href, 'scanvert/web follows links only through the resolve option'),
  fonts: (options) => async (warnings) => (await import('./fonts.js')).openLibrary(options ?? {}, warnings),
  draw: drawFrame,
  encode: encodeImage,
  fileOf: (bytes) => new Uint8Array(bytes),
  deflate: async () => deflate,
  join: (pieces) => concatenate(pieces) as Bytes,
  pause,
};
