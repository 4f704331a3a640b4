import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Host, LinkReader, Source } from '../api/host.js';
import { concatenate } from '../base/bytes.js';
import { quote, ScanvertError } from '../base/errors.js';
import type { Limits } from '../base/limits.js';
import { setWasmSource } from '../base/wasm.js';
import { drawFrame } from './draw.js';
import { drawFile } from './draw-file.js';
import { encodeImage } from './encode/encode.js';
import { type FileBuffer, readInputFile } from './files.js';
import { fontSource } from './fonts/source.js';
import { compileWasm } from './wasm.js';

setWasmSource(compileWasm);

/** Few documents link to a file, and `node:fs/promises` takes milliseconds to load. */
const readLink: LinkReader = async (...link) => (await import('./linked-files.js')).readLinkedFile(...link);

export const NODE_HOST: Host<FileBuffer> = {
  readDocument,
  readLink,
  fonts: fontSource,
  draw: drawFrame,
  encode: encodeImage,
  drawFile,
  encodeFilm: async (...film) => (await import('./encode/film.js')).encodeFilm(...film),
  fileOf: (bytes) => Buffer.from(bytes),
  deflate: async (level) => (await import('./encode/deflate.js')).deflateAt(level),
  join: (pieces) => Buffer.from(concatenate(pieces).buffer as ArrayBuffer),
  pause: () => new Promise((resume) => setImmediate(resume)),
};

/** A path such as /dev/stdin names a stream, whose neighbours are no business of the document's. */
const STREAM = /^\/(dev\/(stdin$|fd\/)|proc\/)/;

function readDocument(url: URL, limits: Limits): Source {
  if (url.protocol !== 'file:') {
    throw new ScanvertError(
      'invalid-input',
      `expected a file: URL but received ${quote(url.href)}. Nothing is fetched from the network`,
    );
  }
  const path = fileURLToPath(url.href);
  return { content: readInputFile(path, limits), path, folder: STREAM.test(path) ? undefined : dirname(path) };
}
