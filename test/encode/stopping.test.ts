// That a call has failed says nothing of the work that it left running. These tests look at the processes and at the
// processor time of this one, which counts its threads.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { createPool, encode } from '../../src/index.js';
import { markup, workspace } from '../support/workspace.js';

/** Drawn in a moment, and minutes of work for AVIF. */
const NOISE = markup(
  '<filter id="f"><feTurbulence baseFrequency=".9"/></filter><rect width="100%" height="100%" filter="url(#f)"/>',
  'width="2000" height="2000"',
);
const PATIENCE = { timeout: 30_000, interval: 50 };

function processes() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' }).trim().split('\n');
  return lines.map((line) => line.trim().split(/\s+/)).filter(([, , state]) => !state.startsWith('Z'));
}

const encodersOf = (parent) =>
  processes()
    .filter(([, ppid, , ...args]) => Number(ppid) === parent && /encoder-process/.test(args.join()))
    .map(([pid]) => pid);

const whenEncoding = (parent, count = 1) =>
  vi.waitUntil(() => encodersOf(parent).length === count && encodersOf(parent), PATIENCE);

async function expectNothingLeft(encoders) {
  await vi.waitUntil(() => !processes().some(([pid]) => encoders.includes(pid)), { timeout: 5000 });
  const before = process.cpuUsage();
  await new Promise((resume) => setTimeout(resume, 300));
  expect(process.cpuUsage(before).user).toBeLessThan(100_000);
}

test.each([{ format: 'avif' }, { format: 'gif' }, { format: 'webp', quality: 100 }, { palette: true }])(
  'a signal ends the encoder of %j',
  async (options) => {
    const image = { width: 4000, height: 4000, data: randomBytes(4 * 4000 * 4000) };
    const stop = new AbortController();
    const outcome = encode(image, { ...options, signal: stop.signal }).catch(({ code }) => code);
    const encoders = await whenEncoding(process.pid);
    stop.abort();
    expect(await outcome).toBe('aborted');
    await expectNothingLeft(encoders);
  },
);

test("a pool's size bounds its encoders, and signals end them", async () => {
  const pool = createPool({ size: 1 });
  const stops = [1, 2, 3].map(() => new AbortController());
  const jobs = stops.map(({ signal }) => pool.convert(NOISE, { format: 'avif', signal }).catch(({ code }) => code));
  let encoders = [];
  for (const stop of stops) {
    const earlier = encoders;
    encoders = await vi.waitUntil(() => {
      const now = encodersOf(process.pid);
      expect(now.length).toBeLessThanOrEqual(1);
      return now.length === 1 && now[0] !== earlier[0] && now;
    }, PATIENCE);
    stop.abort();
  }
  expect(await Promise.all(jobs)).toEqual(['aborted', 'aborted', 'aborted']);
  await expectNothingLeft(encoders);
  await pool.close();
});

test.each(['SIGINT', 'SIGKILL'])('%s ends a batch and its encoders', async (signal) => {
  const { start, list } = workspace({ 'a.svg': NOISE, 'b.svg': NOISE });
  const { child, ended } = start('a.svg b.svg -f avif -j 2');
  const encoders = await whenEncoding(child.pid, 2);
  child.kill(signal);
  await vi.waitUntil(() => child.signalCode, { timeout: 5000 });
  expect([(await ended).signal, list()]).toEqual([signal, ['a.svg', 'b.svg']]);
  await expectNothingLeft(encoders);
});

test('the command ends with its time-out', async () => {
  const { child, ended } = workspace({ 'a.svg': NOISE }).start('a.svg -f avif --timeout 6');
  const encoders = await whenEncoding(child.pid);
  await vi.waitUntil(() => child.exitCode, { timeout: 10_000 });
  expect((await ended).stderr).toMatch(/timed out/);
  await expectNothingLeft(encoders);
});

test('a process gives the bytes that this thread would, and serves again', async () => {
  const image = { width: 600, height: 500, data: new Uint8Array(4 * 600 * 500).fill(200) };
  const here = await encode(image, { format: 'gif' });
  expect(await encode(image, { format: 'gif', timeout: 60_000 })).toEqual(here);
  const encoders = encodersOf(process.pid);
  expect(await encode(image, { format: 'gif', timeout: 60_000 })).toEqual(here);
  expect([encoders.length, encodersOf(process.pid)]).toEqual([1, encoders]);
});
