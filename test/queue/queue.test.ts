// What can be known of the queue without a Redis. The rest is in redis/, for `npm run test:queue`.
import { createServer } from 'node:tls';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/index.js';
import { admitOptions, readOrder } from '../../src/queue/admission.js';
import { addressOf } from '../../src/queue/url.js';
import { pack, unpack } from '../../src/queue/wire.js';
import { freePort } from '../support/redis-server.mjs';
import { HALF_RED, workspace } from '../support/workspace.js';
import { listen } from './listen.js';

test('plain data survives the wire, with bytes and infinite limits anywhere in it', () => {
  const message = {
    list: [Buffer.of(1, 2), { empty: Buffer.of(), more: Buffer.of(3) }],
    work: Infinity,
    text: 'é',
    none: null,
  };
  expect(unpack(pack(message))).toEqual(message);
});

test.each([
  [{ widht: 3 }, 'unknown option "widht"'],
  [{ samples: 99 }, 'an integer from 2 to 16'],
  [{ baseDir: '.' }, 'no file or folder of the worker'],
  [{ rootDir: '.' }, 'no file or folder of the worker'],
  [{ fonts: { files: ['a.ttf'] } }, 'no file or folder of the worker'],
  [{ fonts: { dirs: ['.'] } }, 'no file or folder of the worker'],
])('a worker refuses the options %j', (options, message) => {
  expect(() => admitOptions(options, [], {})).toThrow(message);
});

test("a job may lower a worker's limits, but not raise them", () => {
  const asked = { limits: { work: Infinity, depth: 5, glyphs: 1e9 }, timeout: 9000, threads: 64 };
  expect(admitOptions(asked, [], { limits: { glyphs: 7, elements: Infinity }, timeout: 100 })).toMatchObject({
    limits: { ...DEFAULT_LIMITS, depth: 5, glyphs: 7 },
    timeout: 100,
    threads: 1,
  });
});

test('an order that is damaged, or has no list of links and so would read files, is refused', () => {
  expect(() => readOrder(Buffer.from('junk'))).toThrow('the job is damaged');
  expect(() => readOrder(pack({ document: Buffer.of(), options: {}, renditions: [], fonts: [] }))).toThrow('job.links');
});

test.each([
  ['a.svg --redis URL', /^scanvert: error: cannot use Redis at 127\.0\.0\.1:\d+: .*ECONNREFUSED/],
  ['worker --redis URL', /^scanvert: error: cannot use Redis at 127\.0\.0\.1:\d+: .*ECONNREFUSED/],
  ['--redis a.svg', /give a URL .* in SCANVERT_REDIS_URL/],
  ['worker', /give a URL .* in SCANVERT_REDIS_URL/],
  ['a.svg --redis redis://me:1/sesame@127.0.0.1', /in the password escaped/],
  ['a.svg --redis redis://:sesame%@127.0.0.1:1', /in the password escaped/],
  ['worker --redis redis://:sesame%ab@127.0.0.1:1', /in the password escaped/],
  ['worker --redis URL?keyPrefix=a', /^scanvert: error: a Redis URL may have no keyPrefix/],
  ['worker --redis URL?maxRetriesPerRequest=1', /"maxRetriesPerRequest" of the Redis URL is ignored.*ECONNREFUSED/s],
  ['a.svg --redis URL -o -', /need an output file or folder/],
  ['a.svg --wait 5', /--wait needs --redis/],
  ['info a.svg --redis=URL', /unknown option/],
  ['URL', /cannot read the file/],
])('%s gives a message without the password', async (args, message) => {
  const url = `redis://:sesame@127.0.0.1:${await freePort()}`;
  const { status, stderr } = await workspace({ 'a.svg': HALF_RED }).run(args.replace('URL', url), {
    env: { SCANVERT_REDIS_URL: '' },
  });
  expect([status, stderr, stderr.includes('sesame')]).toEqual([2, expect.stringMatching(message), false]);
});

test('without the peers a batch runs, whatever the environment says, and --redis says what to install', async () => {
  const { run, installAs } = workspace({ 'a.svg': HALF_RED, 'b.svg': HALF_RED });
  const env = { SCANVERT_REDIS_URL: `redis://127.0.0.1:${await freePort()}` };
  const command = installAs('1.0.0', ['bullmq', 'ioredis']);
  expect((await run('a.svg b.svg', { command, env })).status).toBe(0);
  expect((await run('a.svg --redis', { command, env })).stderr).toContain('npm install bullmq ioredis');
});

test('rediss:// tells the server its name', async () => {
  const names = [];
  const server = createServer({ SNICallback: (name, answer) => answer(new Error(names.push(name))) });
  const { status } = await workspace().run(`worker --redis rediss://localhost:${await listen(server, 'localhost')}`);
  expect([status, names]).toEqual([2, ['localhost']]);
});

test.each([
  [{ redis: 'redis://localhost' }, undefined],
  [{ redis: 'rediss://127.0.0.1' }, {}],
  [{ redis: 'rediss://[::1]' }, {}],
  [{ redis: 'redis://localhost?tls=true' }, { servername: 'localhost' }],
  [
    { redis: 'rediss://localhost', tls: { ca: 'x' } },
    { servername: 'localhost', ca: 'x' },
  ],
  [{ redis: 'rediss://localhost', tls: { servername: 'other' } }, { servername: 'other' }],
])('the TLS settings for %j', (options, expected) => {
  expect(addressOf(options).tls).toEqual(expected);
});
