import { execFileSync } from 'node:child_process';
import { connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { expect, test } from 'vitest';
import { freePort } from '../../support/redis-server.mjs';
import { HALF_RED, markup, SLOW, workspace } from '../../support/workspace.js';
import { listen } from '../listen.js';
import { eventually, fleet, heavy, icons } from './fleet.js';

const UNLIMITED = '--limit work=inf';
const writtenBy = ({ stderr }) => stderr.match(/(?<=-> )\S+/g) ?? [];

test("a killed worker's jobs go to another, and each output is written once", async () => {
  const { startBatch, startWorker, expectAsLocal, active } = await fleet({ 'in/-.svg': heavy(1), ...icons(20) });
  const first = await startWorker(`--lease 2 ${UNLIMITED}`);
  const batch = startBatch(`in -o out ${UNLIMITED}`);
  await eventually(async () => expect(await active()).toBeGreaterThan(1));
  first.child.kill('SIGKILL');
  await startWorker(`--lease 2 ${UNLIMITED}`);
  const result = await batch.ended;
  expect([result.status, writtenBy(result).length]).toEqual([0, 21]);
  await expectAsLocal(`in ${UNLIMITED}`);
});

test('a worker with a long lease does not hold up the recovery of the others', async () => {
  const { redis, startBatch, startWorker, active } = await fleet({ 'a.svg': heavy(1) });
  const patient = await startWorker('--lease 600');
  patient.child.kill('SIGTERM');
  await patient.ended;
  const first = await startWorker(`--lease 2 ${UNLIMITED}`);
  const batch = startBatch(`a.svg --wait 90 ${UNLIMITED}`);
  await eventually(async () => expect(await active()).toBe(1));
  first.child.kill('SIGKILL');
  for (const key of await redis.client.keys('*:stalled-check')) expect(await redis.client.pttl(key)).toBeLessThan(1001);
  await startWorker(`--lease 2 ${UNLIMITED}`);
  expect((await batch.ended).status).toBe(0);
});

test('--wait runs out when the last worker has died, however long its lease', async () => {
  const { startBatch, startWorker } = await fleet(icons(1));
  (await startWorker('--lease 600')).child.kill('SIGKILL');
  expect((await startBatch('in --wait 2').ended).stderr).toContain('gave up after 2 s: there is no worker');
});

test('after a failover a worker and its batch go on with the new primary', async () => {
  const { redis, startBatch, startWorker, expectAsLocal } = await fleet({ ...icons(30), 'in/2x.svg': heavy(1) });
  const { redis: successor } = await fleet({});
  // As a host name does, it leads each new connection to the primary of the moment.
  let primary = redis;
  const relay = createServer((socket) => {
    const onward = connect(Number(new URL(primary.url).port), '127.0.0.1');
    pipeline(socket, onward, socket, () => {});
  });
  const env = { SCANVERT_REDIS_URL: `redis://127.0.0.1:${await listen(relay)}` };
  const worker = await startWorker(UNLIMITED, { env });
  const batch = startBatch(`in -o out --wait 90 ${UNLIMITED}`, { env });
  await eventually(() => expect(batch.stderr).toContain('->'));
  await redis.client.replicaof('127.0.0.1', await listen(createServer()));
  const connections = await redis.info('total_connections_received');
  await eventually(async () => expect(await redis.info('total_connections_received')).toBeGreaterThan(connections + 8));
  primary = successor;
  const result = await batch.ended;
  expect([result.status, writtenBy(result).length]).toEqual([0, 31]);
  expect(worker.stderr.match(/lost Redis|is back|READONLY/g)).toEqual(['lost Redis', 'is back']);
  await expectAsLocal(`in ${UNLIMITED}`);
});

test.each([
  ['idle', {}],
  ['drawing', { 'a.svg': heavy(1) }],
])('SIGTERM ends a worker that is %s while Redis does not answer', async (state, files) => {
  const { redis, startBatch, startWorker, active } = await fleet(files);
  const worker = await startWorker(UNLIMITED);
  if (state === 'drawing') {
    startBatch(`a.svg ${UNLIMITED}`);
    await eventually(async () => expect(await active()).toBe(1));
  }
  redis.signal('SIGSTOP');
  worker.child.kill('SIGTERM');
  expect(await worker.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('stopped after 0 jobs') });
});

test.each([
  ['a cluster', 'it is a Redis Cluster'],
  ['a cluster with all its slots', 'it is a Redis Cluster'],
  ['a replica', 'it is a read-only replica'],
])('%s is refused at the start', async (kind, message) => {
  const clustered = ['--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`];
  const settings = [...clustered, '--cluster-config-file', workspace().path('nodes.conf')];
  const { redis, run } = await fleet(icons(1), kind === 'a replica' ? [] : settings);
  if (kind === 'a replica') await redis.client.replicaof('127.0.0.1', await listen(createServer()));
  if (kind.endsWith('slots')) {
    await redis.client.cluster('ADDSLOTS', ...Array(16_384).keys());
    await eventually(async () => expect(await redis.client.cluster('INFO')).toContain('cluster_state:ok'));
  }
  for (const command of ['in', 'worker']) {
    const { status, stderr } = await run(`${command} --redis ${redis.url}`);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(`^scanvert: error: cannot use Redis at .*: ${message}.*\n$`),
    ]);
  }
});

test('a policy of eviction is a note, which --quiet keeps back', async () => {
  const { startBatch, startWorker } = await fleet(icons(1), ['--maxmemory-policy', 'allkeys-lru']);
  const worker = await startWorker();
  expect(await startBatch('in --quiet').ended).toMatchObject({ status: 0, stderr: '' });
  expect(worker.stderr.match(/.*(?:policy).*/gi)).toEqual([expect.stringContaining('may drop jobs')]);
});

test('a worker that was only frozen delivers late, and nothing is written twice', async () => {
  const { startBatch, startWorker, expectAsLocal, active } = await fleet({
    'in/a.svg': heavy(1),
    'in/b.svg': heavy(3),
  });
  const frozen = await startWorker(`--lease 2 ${UNLIMITED}`);
  const batch = startBatch(`in -o out ${UNLIMITED}`);
  await eventually(async () => expect(await active()).toBe(2));
  frozen.child.kill('SIGSTOP');
  await startWorker(`--lease 2 ${UNLIMITED}`);
  await eventually(() => expect(batch.stderr).toContain('->'));
  frozen.child.kill('SIGCONT');
  const result = await batch.ended;
  expect([result.status, writtenBy(result).sort()]).toEqual([0, ['out/a.png', 'out/b.png']]);
  await expectAsLocal(`in ${UNLIMITED}`);
});

test('a file that fails is not tried again, not even if it takes a thread with it', async () => {
  const files = { 'in/bad.svg': '<svg', 'in/big.svg': markup('<g a="b"/>'.repeat(1_000_000)), 'in/z.svg': HALF_RED };
  const { startBatch, startWorker } = await fleet(files);
  const worker = await startWorker('', { env: { NODE_OPTIONS: '--max-old-space-size=64' } });
  const { stderr } = await startBatch('in -o out').ended;
  expect(stderr).toMatch(/big\.svg: error: the worker thread died.*1 converted, 2 failed/s);
  worker.child.kill('SIGTERM');
  expect((await worker.ended).stderr).toContain('stopped after 3 jobs');
});

test('a file that kills workers is reported after three tries, and its neighbours are converted', async () => {
  const { startBatch, startWorker, elsewhere, list, leftovers } = await fleet({
    'in/-.svg': markup('<rect width="9000" height="9000"/>', 'width="9000" height="9000"'),
    ...icons(8),
  });
  // As the kernel does to a container that passes its memory.
  elsewhere.write(
    'oom.cjs',
    `setInterval(() => process.memoryUsage.rss() > 3e8 && process.kill(process.pid, 9), 5).unref()`,
  );
  const start = () => startWorker('--lease 2', { env: { NODE_OPTIONS: '--require ./oom.cjs' } });
  let worker = await start();
  const batch = startBatch('in -o out -f tiff --wait 60');
  let deaths = 0;
  while ((await Promise.race([batch.ended, worker.ended])).signal === 'SIGKILL') {
    deaths++;
    worker = await start();
  }
  const { status, stderr } = await batch.ended;
  expect(stderr.match(/.*error.*/g)).toEqual([
    'in/-.svg: error: a worker died each of the 3 times that the file was tried',
  ]);
  expect([status, deaths, list('out').length, await leftovers()]).toEqual([2, 3, 8, []]);
});

test('a Redis that restarts empty loses no file, and gets the fonts again', async () => {
  const text = markup('<text y="15">Hello</text>');
  const { redis, startBatch, startWorker, expectAsLocal } = await fleet({
    ...icons(40),
    'in/2x.svg': heavy(1),
    'in/z.svg': text,
  });
  const flags = `${UNLIMITED} --font ${new URL('../../../node_modules/@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf', import.meta.url).pathname}`;
  await startWorker(UNLIMITED);
  const batch = startBatch(`in -o out ${flags}`);
  await eventually(() => expect(batch.stderr).toContain('->'));
  await redis.kill();
  await eventually(() => expect(batch.stderr).toContain('lost Redis'));
  await redis.start();
  const result = await batch.ended;
  expect([result.status, writtenBy(result).length]).toEqual([0, 42]);
  expect(await redis.client.keys('scanvert:font:*')).toHaveLength(1);
  await expectAsLocal(`in ${flags}`);
});

test.each(['SIGKILL', 'SIGSTOP'])('a Redis that stays away after %s ends the batch with a message', async (signal) => {
  const { redis, startBatch, startWorker, active } = await fleet({ 'in/a.svg': HALF_RED, 'in/z.svg': SLOW });
  await startWorker(UNLIMITED);
  const batch = startBatch(`in -o out --wait 5 ${UNLIMITED}`);
  await eventually(async () => expect([writtenBy(batch).length, await active()]).toEqual([1, 1]));
  redis.signal(signal);
  expect(await batch.ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/1 converted, 1 not done.*error: gave up after 5 s: Redis at .* does not answer/s),
  });
});

test('SIGTERM lets a worker finish its jobs, and ends one whose Redis is away', async () => {
  const { redis, startBatch, startWorker, active } = await fleet({ 'a.svg': heavy(2) });
  const worker = await startWorker(UNLIMITED);
  const batch = startBatch(`a.svg ${UNLIMITED}`);
  await eventually(async () => expect(await active()).toBe(1));
  worker.child.kill('SIGTERM');
  expect(await worker.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('stopped after 1 job') });
  expect((await batch.ended).status).toBe(0);

  const stranded = await startWorker();
  await redis.kill();
  await eventually(() => expect(stranded.stderr).toContain('lost Redis'));
  stranded.child.kill('SIGTERM');
  expect((await stranded.ended).status).toBe(0);
});

test('without a worker a batch says so, waits for one, and gives up', async () => {
  const { startBatch, startWorker } = await fleet(icons(2));
  expect(await startBatch('in --wait 3').ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/error: gave up after 3 s: there is no worker/),
  });
  const patient = startBatch('in --wait 90');
  await eventually(() => expect(patient.stderr).toContain('waiting: there is no worker'));
  await startWorker();
  expect((await patient.ended).status).toBe(0);
});

test('a worker of another version is named, and takes no job', async () => {
  const { startBatch, startWorker, elsewhere, list } = await fleet(icons(1));
  await startWorker('', { command: elsewhere.installAs('0.0.1') });
  expect(await startBatch('in --wait 3').ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/error: .*run scanvert 0\.0\.1, and this batch needs one of \d/),
  });
  expect(list()).toEqual(['in/0.svg']);
});

test('few jobs are in flight; Ctrl-C takes them back, and those of a killed batch expire', async () => {
  const { redis, startBatch, startWorker, leftovers } = await fleet(icons(200));
  const worker = await startWorker('--lease 600');
  worker.child.kill('SIGSTOP');
  // It stays among those present, however long this takes.
  const [presence] = await redis.client.zrange('scanvert:workers', 0, 0);
  await redis.client.zincrby('scanvert:workers', 600_000, presence);
  const orders = () => redis.client.keys('scanvert:order:*');
  const tickets = async () => (await leftovers()).filter((key) => /^scanvert:v.*-\d+$/.test(key));
  for (const signal of ['SIGINT', 'SIGKILL']) {
    expect(await leftovers()).toEqual([]);
    const batch = startBatch('in -o out');
    await eventually(async () => expect(await orders()).not.toEqual([]));
    // An order whose ticket was not sent yet would never reach the worker, and only expire.
    if (signal === 'SIGKILL') await eventually(async () => expect(await tickets()).toHaveLength(8));
    batch.child.kill(signal);
    await batch.ended;
  }
  const abandoned = await orders();
  expect(abandoned.length).toBeLessThanOrEqual(8);
  for (const key of abandoned) expect(await redis.client.ttl(key)).toBeGreaterThan(0);
  await redis.client.pexpire(abandoned[0], 1);

  worker.child.kill('SIGCONT');
  await eventually(async () => {
    const lifetimes = await Promise.all((await leftovers()).map((key) => redis.client.ttl(key)));
    expect([await orders(), lifetimes.filter((seconds) => seconds < 0)]).toEqual([[], []]);
  });
});

test('TLS and a password work, and the password is never printed', async () => {
  const { elsewhere: keys } = await fleet({});
  const [key, certificate] = [keys.path('key.pem'), keys.path('certificate.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
  const port = await freePort();
  const tls = [
    '--tls-port',
    `${port}`,
    '--tls-cert-file',
    certificate,
    '--tls-key-file',
    key,
    '--tls-auth-clients',
    'no',
  ];
  const { startBatch, startWorker, expectAsLocal } = await fleet(icons(3), [...tls, '--requirepass', 'sesame/#1']);
  const envWith = (password, trusted = certificate) => ({
    env: { SCANVERT_REDIS_URL: `rediss://:${password}@127.0.0.1:${port}`, NODE_EXTRA_CA_CERTS: trusted },
  });
  const worker = await startWorker('', envWith('sesame%2F%231'));
  const attempts = [envWith('sesame%2F%231'), envWith('sesame2'), envWith('sesame%2F%231', '')];
  const [right, wrong, untrusted] = await Promise.all(attempts.map((env) => startBatch('in -o out', env).ended));
  expect([right.status, wrong.status, untrusted.status]).toEqual([0, 2, 2]);
  expect([wrong.stderr, untrusted.stderr]).toEqual([
    expect.stringContaining('WRONGPASS'),
    expect.stringContaining('certificate'),
  ]);
  expect([worker, right, wrong, untrusted].map(({ stderr }) => stderr).join()).not.toContain('sesame');
  await expectAsLocal('in');
});
