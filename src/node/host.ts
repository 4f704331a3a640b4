import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Host, LinkReader, Source } from '../api/host.js';
import { quote, ScanvertError } from '../base/errors.js';
import type { Limits } from '../base/limits.js';
import { setWasmSource } from '../base/wasm.js';
import type { Zlib } from '../encode/sink.js';
import { playOnThisThread } from '../render/stream.js';
import { type FileBuffer, readInputFile } from './files.js';
import { fontSource } from './fonts/source.js';
import { compileWasm } from './wasm.js';
import { needsPauses } from './workers/shared-signal.js';

setWasmSource(compileWasm);

/** Few documents link to a file, and `node:fs/promises` takes milliseconds to load. */
const readLink: LinkReader = async (...link) => (await import('./linked-files.js')).readLinkedFile(...link);

/** Even a repeated `import()` costs more than encoding an icon. */
let zlib: Promise<Zlib> | undefined;

export const NODE_HOST: Host<FileBuffer> = {
  readDocument,
  readLink,
  fonts: fontSource,
  async play(recording, budget, take, control) {
    const isShared = (control.threads ?? 1) > 1 && recording.bands.length > 1;
    if (!isShared && !needsPauses(control.signal)) return playOnThisThread(recording, budget, take);
    return (await import('./workers/bands.js')).playWithWorkers(recording, budget, take, control);
  },
  encoders: {
    zlib: () => (zlib ??= import('./deflate.js')),
    sharp: async () => (await import('./workers/encoder.js')).openEncoder(),
  },
  fileOf: ({ buffer, byteOffset, length }) => Buffer.from(buffer as ArrayBuffer, byteOffset, length),
  pause: (signal) => (needsPauses(signal) ? new Promise((resume) => setImmediate(resume)) : undefined),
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
