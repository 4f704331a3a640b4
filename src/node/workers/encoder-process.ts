// The entry point of an encoder's process. A pipeline comes as a message, and then its pixels on standard input.
import { readSync } from 'node:fs';
import type { SharpPipeline } from '../../encode/sink.js';
import { reasonOf } from '../sharp.js';
import { type EncoderReply, encodeHere } from './encoder.js';

/** An ordinary exit would wait for libvips. */
const die = (): boolean => process.kill(process.pid, 'SIGKILL');

// A terminal signals the whole group, but what that ends is for the parent to say.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
process.on('disconnect', die);
process.on('message', async (pipeline: SharpPipeline) => {
  const pixels = new Uint8Array(pipeline.raw.width * pipeline.raw.height * 4);
  for (let filled = 0; filled < pixels.length; ) {
    filled += readSync(0, pixels, filled, Math.min(pixels.length - filled, 2 ** 30), null) || Number(die());
  }
  const reply: EncoderReply = await encodeHere(pixels, pipeline).then(
    (file) => ({ file }),
    (error) => ({ error: reasonOf(error) }),
  );
  process.send?.(reply);
});
