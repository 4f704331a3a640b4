import { afterEach, expect, test, vi } from 'vitest';
import { convert, createPool, render } from '../../src/index.js';
import { svg } from '../support/draw.js';

const rings = (count) =>
  svg(
    Array.from(
      { length: count },
      (_, i) => `<circle cx="${i % 97}" cy="${i % 89}" r="60" fill="hsl(${i} 70% 50% / 9%)" stroke="red"/>`,
    ).join(''),
  );

const alive = new Set();
process.on('worker', (worker) => alive.add(worker.once('exit', () => alive.delete(worker))));

/** Renders, and counts the workers that started meanwhile. */
async function renderCounting(markup, options) {
  let workers = 0;
  const count = () => workers++;
  process.on('worker', count);
  try {
    return { ...(await render(markup, options)), workers };
  } finally {
    process.off('worker', count);
  }
}

/** Work goes to other threads when it is slow. This clock makes any work look slow, whatever the machine. */
function hurryClock(msPerReading) {
  let now = 0;
  vi.spyOn(process, 'uptime').mockImplementation(() => {
    now += msPerReading;
    return now / 1000;
  });
}

const haveSamePixels = (a, b) => Buffer.from(a.data.buffer).equals(Buffer.from(b.data.buffer));

afterEach(async () => {
  vi.restoreAllMocks();
  // Closing a pool ends the threads that are idle, once those of the test have reported back.
  await vi.waitFor(async () => {
    await createPool().close();
    expect(alive.size).toBe(0);
  }, 20_000);
});

test('a large image has the same pixels on three threads as on one', async () => {
  hurryClock(1000);
  const one = await renderCounting(rings(100), { width: 3000, threads: 1 });
  const three = await renderCounting(rings(100), { width: 3000, threads: 3 });
  expect([one.workers, three.workers, haveSamePixels(one, three)]).toEqual([0, 2, true]);
});

test('the next image, and a pool, get the threads of the last', async () => {
  const options = { width: 3000, encoder: 'once', levels: 2, dither: 'floyd-steinberg' };
  const alone = await convert(rings(100), options);
  const pool = createPool({ size: 1 });
  await pool.render(rings(1));
  const [worker] = alive;
  let bands = 0;
  worker.on('message', ({ kind }) => (bands += kind === 'report'));
  for (const _ of [1, 2])
    expect((await convert(rings(100), { ...options, threads: 2 })).data.equals(alone.data)).toBe(true);
  expect(bands).toBeGreaterThan(0);
  expect([...alive]).toEqual([worker]);
  await pool.close();
});

test('quick work starts no worker, with threads or a signal', async () => {
  hurryClock(0);
  const { signal } = new AbortController();
  expect((await renderCounting(rings(3), { width: 2000, threads: 4, signal })).workers).toBe(0);
});

test('under a signal, a slow band is finished by a worker with the same pixels', async () => {
  const plain = await render(rings(60), { width: 1500 });
  hurryClock(60);
  const listening = await renderCounting(rings(60), { width: 1500, signal: new AbortController().signal });
  expect([listening.workers, haveSamePixels(plain, listening)]).toEqual([1, true]);
});

test('a signal stops a worker in the middle of a band', async () => {
  const controller = new AbortController();
  process.once('worker', (worker) => worker.once('message', () => controller.abort()));
  hurryClock(60);
  const endless = render(rings(5000), {
    width: 1000,
    antialias: 'supersample',
    limits: { work: 1e15 },
    signal: controller.signal,
  });
  expect(
    await endless.then(
      () => 'drawn',
      ({ code }) => code,
    ),
  ).toBe('aborted');
});
