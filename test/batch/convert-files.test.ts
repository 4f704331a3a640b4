import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { mapConcurrently } from '../../src/batch/concurrency.js';
import { convertFiles } from '../../src/index.js';
import { HALF_RED, markup, workspace } from '../support/workspace.js';

async function all(results) {
  const collected = [];
  for await (const result of results) collected.push(result);
  return collected.sort((a, b) => a.input.localeCompare(b.input));
}

/** Counts the worker threads that start during `work`. */
async function workersStartedBy(work) {
  let started = 0;
  const count = () => started++;
  process.on('worker', count);
  await work().finally(() => process.off('worker', count));
  return started;
}

test('results come from the workers as plain data, errors with their place', async () => {
  const { path } = workspace({ 'a.svg': HALF_RED, 'b.svg': markup('\n<g></a>') });
  expect(await all(convertFiles(path('.'), { output: path('out'), width: 10 }))).toMatchObject([
    {
      input: path('a.svg'),
      status: 'converted',
      outputs: [{ path: path('out/a.png'), width: 10, height: 5 }],
      total: 2,
    },
    { input: path('b.svg'), status: 'failed', outputs: [], error: { code: 'malformed-xml', line: 2 } },
  ]);
});

test('a single small file starts no worker, and a batch no more than it can use', async () => {
  const { path } = workspace({ 'a.svg': HALF_RED, 'b.svg': HALF_RED });
  expect(await workersStartedBy(() => all(convertFiles(path('a.svg'), { width: [8, 16], jobs: 4 })))).toBe(0);
  expect(await workersStartedBy(() => all(convertFiles(path('.'), { jobs: 4 })))).toBe(2);
});

test('several widths read the document once, and resolve works in a batch', async () => {
  const linking = markup('<image href="inner" width="40" height="20"/>');
  const { path, image } = workspace({ 'a.svg': linking, 'b.svg': linking });
  let calls = 0;
  const resolve = () => {
    calls++;
    return HALF_RED;
  };
  await all(convertFiles(path('.'), { width: [8, 16, 32], resolve }));
  expect(calls).toBe(2);
  expect((await image('b-32.png')).at(0, 0)).toEqual([255, 0, 0, 255]);
});

test('work does not run ahead of a slow consumer', async () => {
  let started = 0;
  const work = async (item) => {
    started++;
    return item;
  };
  const taken = [];
  for await (const item of mapConcurrently([0, 1, 2, 3, 4, 5, 6], { capacity: 3 }, work)) {
    await sleep(1);
    expect(started).toBe(Math.min(7, taken.length + 3));
    taken.push(item);
  }
  expect(taken).toEqual([0, 1, 2, 3, 4, 5, 6]);
});

test('more items start as soon as the room grows, though none has finished', async () => {
  let grow = () => {};
  const room = {
    capacity: 1,
    onGrowth(listener) {
      grow = listener;
    },
  };
  // The first item never ends.
  const results = mapConcurrently([0, 1], room, (item) => (item === 0 ? new Promise(() => {}) : Promise.resolve(item)));
  const first = results.next();
  room.capacity = 2;
  grow();
  expect((await first).value).toBe(1);
});
