// The entry point of a renderer's process. Its arguments are its temporary folder and its `Setup`.

import { reasonOf } from '../../node/sharp.js';
import { startChromium } from './chromium.js';
import { startLibrsvg } from './librsvg.js';
import type { Handover, RendererName, Reply, Setup, Start } from './protocol.js';
import { startResvg } from './resvg.js';
import { removeTemporary } from './temporary.js';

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

async function end(): Promise<void> {
  await (await started)?.close?.().catch(() => {});
  removeTemporary(folder);
  // An orderly exit would wait for a drawing that nobody wants any more.
  process.kill(process.pid, 'SIGKILL');
}

process.on('message', async (handover: Handover) => process.send?.(await replyTo(handover), () => {}));
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, end);
