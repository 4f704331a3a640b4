// The entry point of a renderer's process. Its arguments are its temporary folder and its `Setup`.
import { rmSync } from 'node:fs';
import { reasonOf } from '../../node/sharp.js';
import { startChromium } from './chromium.js';
import { startLibrsvg } from './librsvg.js';
import type { Handover, RendererName, Reply, Setup, Start } from './protocol.js';
import { startResvg } from './resvg.js';

const STARTS: Readonly<Record<RendererName, Start>> = {
  librsvg: startLibrsvg,
  chromium: startChromium,
  resvg: startResvg,
};

const [folder, setupAsJson] = process.argv.slice(2);
const setup: Setup = JSON.parse(setupAsJson);
const starting = STARTS[setup.renderer](setup);
// A failure to start is the answer to each document.
const started = starting.catch(() => undefined);

async function replyTo(handover: Handover): Promise<Reply> {
  try {
    return { image: await (await starting).draw(handover) };
  } catch (error) {
    return { problem: reasonOf(error) };
  }
}

process.on('message', async (handover: Handover) => process.send?.(await replyTo(handover), () => {}));
process.on('disconnect', async () => {
  await (await started)?.close?.().catch(() => {});
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  // An orderly exit would wait for a drawing that nobody wants any more.
  process.kill(process.pid, 'SIGKILL');
});
