// A redis-server of one's own, on a free port of the loopback interface. It stores nothing on the disk.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { Redis } from 'ioredis';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** `settings` are further arguments of the server. `client` is connected to it. */
export async function startRedis(settings = []) {
  const port = await freePort();
  const fixed = [
    '--bind',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--save',
    '',
    '--dir',
    tmpdir(),
    '--dbfilename',
    `${port}.rdb`,
  ];
  let server;
  async function start() {
    server = spawn('redis-server', [...fixed, ...settings], { stdio: ['ignore', 'pipe', 'inherit'] });
    let log = '';
    await new Promise((resolve, reject) => {
      server.on('error', reject).on('exit', () => reject(new Error(log)));
      server.stdout.on('data', (chunk) => {
        log += chunk;
        if (log.includes('Ready to accept connections')) resolve();
      });
    });
  }
  async function kill() {
    if (server.kill('SIGKILL')) await once(server, 'exit');
  }
  await start();
  const password = settings[settings.indexOf('--requirepass') + 1 || settings.length];
  const client = new Redis(port, '127.0.0.1', { password, maxRetriesPerRequest: null }).on('error', () => {});
  return {
    url: `redis://127.0.0.1:${port}`,
    client,
    start,
    kill,
    signal: (name) => server.kill(name),
    /** A figure from INFO, such as `used_memory`. */
    info: async (name) => Number(new RegExp(`^${name}:(\\d+)`, 'm').exec(await client.info())[1]),
    close() {
      client.disconnect();
      return kill();
    },
  };
}
