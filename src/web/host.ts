// Browsers, their workers, and edge runtimes. There are no files and no threads, and nothing is fetched for a document.
import { compileEmbedded } from '../api/embedded/wasm.js';
import type { Bytes, Host } from '../api/host.js';
import { quote, ScanvertError } from '../base/errors.js';
import { blocked } from '../base/resources.js';
import { setWasmSource } from '../base/wasm.js';
import { playOnThisThread } from '../render/stream.js';
import { openDeflate } from './deflate.js';

setWasmSource(compileEmbedded);

const MS_BETWEEN_PAUSES = 50;

const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume));

export const WEB_HOST: Host = {
  readDocument({ href }) {
    throw new ScanvertError('invalid-input', `scanvert/web opens no URL. Fetch ${quote(href)}, and pass its bytes`);
  },
  readLink: async (href) => blocked(href, 'scanvert/web follows links only through the resolve option'),
  fonts: (options) => async (warnings) => (await import('./fonts.js')).openLibrary(options ?? {}, warnings),
  /** A signal can fire only while the thread is idle, so with one the drawing pauses between bands. */
  play(recording, budget, take, { signal }) {
    let lastPause = performance.now();
    return playOnThisThread(recording, budget, async (band) => {
      await take(band);
      if (!signal || performance.now() - lastPause < MS_BETWEEN_PAUSES) return;
      await pause();
      lastPause = performance.now();
    });
  },
  encoders: {
    zlib: async () => ({ openDeflate }),
    async sharp() {
      const remedy = 'Write a plain PNG, or put the pixels of render or frames on a canvas and encode that';
      throw new Error(`it needs sharp, which runs only in Node. ${remedy}`);
    },
  },
  fileOf: (bytes) => bytes as Bytes,
  pause,
};
