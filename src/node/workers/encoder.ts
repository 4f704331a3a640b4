// Runs sharp. Nothing interrupts libvips, and a thread cannot end while it waits for it. So an encoding that is slow
// and may have to stop is done in a child process, which is killed then, and otherwise kept for the next.
import type { ChildProcess } from 'node:child_process';
import type { Sharp } from 'sharp';
import type { RunSharp, SharpPipeline } from '../../encode/sink.js';
import { ENCODER_SCRIPT, findPackageFile } from '../package-file.js';
import { loadSharp } from '../sharp.js';

export type EncoderReply = { readonly file: Uint8Array } | { readonly error: string };

const MS_BETWEEN_CHECKS = 20;
const IDLE_MS = 5000;

/** Those of this thread. One that its caller has given up still holds a core and its image for a moment. */
export const encodingsUnderWay = new Set<Promise<unknown>>();
/** Each with the timer that ends it. */
const idleProcesses = new Map<ChildProcess, NodeJS.Timeout>();

export async function openEncoder(): Promise<RunSharp> {
  await loadSharp();
  return runSharp;
}

const runSharp: RunSharp = (pixels, pipeline, interrupt) => {
  // A bundle has no script, and encodes here.
  const script = interrupt && findPackageFile(ENCODER_SCRIPT);
  const file = script ? encodeApart(script, pixels, pipeline, interrupt) : encodeHere(pixels, pipeline);
  encodingsUnderWay.add(file);
  return file.finally(() => encodingsUnderWay.delete(file));
};

export async function encodeHere(pixels: Uint8Array, { raw, steps }: SharpPipeline): Promise<Uint8Array> {
  const image = (await loadSharp())(pixels, { raw, limitInputPixels: false });
  for (const [method, argument] of steps) (image[method as keyof Sharp] as (given: unknown) => Sharp)(argument);
  return image.toBuffer();
}

async function encodeApart(
  script: string,
  pixels: Uint8Array,
  pipeline: SharpPipeline,
  interrupt: () => void,
): Promise<Uint8Array> {
  const child = await takeProcess(script).catch(() => undefined);
  // Some platforms allow no child processes.
  if (!child) return encodeHere(pixels, pipeline);
  let watch: NodeJS.Timeout | undefined;
  try {
    const reply = await new Promise<EncoderReply>((resolve, reject) => {
      const check = async (): Promise<void> => interrupt();
      watch = setInterval(() => check().catch(reject), MS_BETWEEN_CHECKS);
      child.once('message', resolve);
      child.once('disconnect', () => reject(new Error("the encoder's process died")));
      child.send(pipeline);
      child.stdin?.write(pixels);
    });
    if ('error' in reply) throw new Error(reply.error);
    idleProcesses.set(child, setTimeout(() => child.kill('SIGKILL') && idleProcesses.delete(child), IDLE_MS).unref());
    return reply.file;
  } catch (error) {
    child.kill('SIGKILL');
    throw error;
  } finally {
    clearInterval(watch);
    child.removeAllListeners('disconnect').channel?.unref();
  }
}

async function takeProcess(script: string): Promise<ChildProcess> {
  for (const [child, timer] of idleProcesses) {
    idleProcesses.delete(child);
    clearTimeout(timer);
    if (child.connected) return child;
  }
  const { fork } = await import('node:child_process');
  const child = fork(script, { execArgv: [], serialization: 'advanced', stdio: ['pipe', 'ignore', 'ignore', 'ipc'] });
  await new Promise((resolve, reject) => child.once('spawn', resolve).on('error', reject));
  child.stdin?.on('error', () => {});
  child.unref();
  return child;
}
