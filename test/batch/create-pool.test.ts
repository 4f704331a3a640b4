import { execFile } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterEach, expect, test } from 'vitest';
import { convert, createPool, render, ScanvertError } from '../../src/index.js';
import { HALF_RED, markup, workspace } from '../support/workspace.js';

const LINKED = markup('<image href="a.svg" width="40" height="20"/>');
const NOISE = markup(
  '<filter id="f"><feTurbulence baseFrequency="9" numOctaves="8"/></filter><rect width="40" height="20" filter="url(#f)"/>',
);
/** Minutes of drawing, in little memory at a time. */
const ENDLESS = [
  markup('<path d="M0 0H40V20z" opacity=".5"/>'.repeat(20_000)),
  { width: 8000, limits: { work: Infinity } },
];
const never = () => new Promise(() => {});
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

let pool = createPool();
let workers = [];
process.on('worker', (worker) => workers.push(worker));
afterEach(async () => {
  await pool.close();
  workers = [];
});

test('results are those of the plain functions, for every kind of input', async () => {
  pool = createPool({ size: 2 });
  const bytes = new TextEncoder().encode(HALF_RED);
  const url = pathToFileURL(workspace({ 'a.svg': HALF_RED }).path('a.svg'));
  for (const input of [HALF_RED, LINKED, bytes, bytes.buffer, url]) {
    expect(await pool.render(input, { width: 9 })).toEqual(await render(input, { width: 9 }));
    for (const format of ['png', 'raw'])
      expect(await pool.convert(input, { format })).toEqual(await convert(input, { format }));
  }
  expect(Buffer.isBuffer((await pool.convert(bytes)).data)).toBe(true);
  expect(workers).toHaveLength(1);
});

test.each([
  ['<svg>\n<a></b></svg>', {}],
  [HALF_RED, { widht: 3 }],
  [LINKED, { resolve: () => () => 1 }],
  [LINKED, { strict: true, resolve: () => Promise.reject(new Error('no luck')) }],
  [7, {}],
])('errors are those of the plain functions: %#', async (input, options) => {
  pool = createPool({ size: 1 });
  const { code, message, line, column } = await render(input, options).catch((error) => error);
  const error = await pool.render(input, options).catch((error) => error);
  expect(error).toBeInstanceOf(ScanvertError);
  expect(error).toMatchObject({ code, message, line, column });
});

test('resolve is called on this thread', async () => {
  pool = createPool({ size: 1 });
  const resolve = async (href) => (href === 'a.svg' ? Buffer.from(HALF_RED) : undefined);
  expect([...(await pool.render(LINKED, { resolve })).data.subarray(0, 4)]).toEqual([255, 0, 0, 255]);
});

test('so is onProgress', async () => {
  pool = createPool({ size: 1 });
  const reports = [];
  await pool.convert(HALF_RED, { width: 12_000, onProgress: (...report) => reports.push(report) });
  expect(reports.at(-1)).toEqual([6000, 6000]);
});

test('the queue is bounded, and a cancelled job leaves it', async () => {
  pool = createPool({ size: 1, maxQueue: 1 });
  const stop = new AbortController();
  const jobs = [pool.render(HALF_RED), pool.render(HALF_RED, { signal: stop.signal }), pool.render(HALF_RED)];
  stop.abort();
  jobs.push(pool.render(HALF_RED));
  const ends = await Promise.all(
    jobs.map((job) =>
      job.then(
        ({ width }) => width,
        ({ code }) => code,
      ),
    ),
  );
  expect(ends).toEqual([40, 'aborted', 'queue-full', 40]);
});

test('a time-out does not count the wait in the queue', async () => {
  pool = createPool({ size: 1 });
  const slow = pool.render(LINKED, { resolve: () => pause(2500) });
  expect((await pool.render(HALF_RED, { timeout: 2000 })).width).toBe(40);
  await slow;
});

test.each([
  ['drawing', ...ENDLESS],
  ['waiting for resolve', LINKED, { resolve: never }],
])('a signal or a time-out ends a job that is %s, and the thread goes on', async (_, input, options) => {
  pool = createPool({ size: 1 });
  await pool.render(LINKED);
  const signal = AbortSignal.timeout(300);
  const error = await pool.render(input, { ...options, signal }).catch((error) => error);
  expect(error).toMatchObject({ code: 'aborted', cause: signal.reason });
  await expect(pool.render(input, { ...options, timeout: 300 })).rejects.toMatchObject({ code: 'timeout' });
  expect((await pool.render(HALF_RED)).width).toBe(40);
  expect(workers).toHaveLength(1);
});

test('a time-out ends a job that is being encoded', async () => {
  pool = createPool({ size: 1 });
  await pool.convert(NOISE);
  const job = pool.convert(NOISE, { width: 300, format: 'avif', timeout: 200 });
  await expect(job).rejects.toMatchObject({ code: 'timeout' });
  expect((await pool.convert(HALF_RED)).width).toBe(40);
});

test('a dead worker fails its own job, and is replaced', async () => {
  pool = createPool({ size: 1 });
  const doomed = pool.render(LINKED, { resolve: () => workers[0].terminate().then(never) });
  const next = pool.render(HALF_RED);
  await expect(doomed).rejects.toMatchObject({ code: 'worker-failed' });
  expect((await next).width).toBe(40);
});

test('close lets jobs finish, and refuses new ones', async () => {
  pool = createPool({ size: 1 });
  const jobs = Promise.all([pool.render(HALF_RED), pool.render(HALF_RED)]);
  const closed = pool.close();
  await expect(pool.render(HALF_RED)).rejects.toThrow('the pool has been closed');
  expect(await jobs).toHaveLength(2);
  await closed;
  expect(workers[0].threadId).toBe(-1);
});

test('a busy pool keeps the process alive, and an idle one does not', async () => {
  const program = `import { createPool } from 'scanvert';
    createPool().convert(${JSON.stringify(HALF_RED)}).then(({ width }) => console.log(width));`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program]);
  expect(stdout).toBe('40\n');
});
