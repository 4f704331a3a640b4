import { readFileSync } from 'node:fs';
import { expect, onTestFinished, vi } from 'vitest';
import { startRedis } from '../../support/redis-server.mjs';
import { markup, workspace } from '../../support/workspace.js';

export const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 20 });

/** Each is another picture. */
export function icons(count) {
  const icon = (i) => markup(`<circle cx="20" cy="10" r="${2 + (8 * i) / count}" fill="hsl(${i} 80% 40%)"/>`);
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [`in/${i}.svg`, icon(i)]));
}

/** Takes about a second for each unit of `weight`, once the work limit is lifted. */
export function heavy(weight) {
  const circles = '<circle cx="750" cy="750" r="700" opacity=".01"/>'.repeat(100);
  return markup(
    `<defs><g id="a">${circles}</g></defs>${'<use href="#a"/>'.repeat(10 * weight)}`,
    'width="1500" height="1500"',
  );
}

/** A workspace with a Redis of its own. Its workers run in another, empty folder. */
export async function fleet(files, settings?) {
  const redis = await startRedis(settings);
  onTestFinished(redis.close);
  const [here, elsewhere] = [workspace(files), workspace()];
  const env = { SCANVERT_REDIS_URL: redis.url };
  const bytesIn = (folder) =>
    here.list(folder).map((name) => [name, readFileSync(here.path(`${folder}/${name}`), 'base64')]);
  return {
    ...here,
    redis,
    elsewhere,
    startBatch: (args, options = {}) => here.start(`${args} --redis`, { env, ...options }),
    async startWorker(flags = '', options = {}) {
      const worker = elsewhere.start(`worker --jobs 1 ${flags}`.trim(), {
        ...options,
        env: { ...env, ...options.env },
      });
      await eventually(() => expect(worker.stderr).toContain('taking jobs'));
      return worker;
    },
    /** Runs the batch without Redis, and holds the folder `out` against what that writes. */
    async expectAsLocal(args) {
      const local = await here.run(`${args} -o local`);
      expect(bytesIn('out')).toEqual(bytesIn('local'));
      return local;
    },
    /** The tickets that workers have in hand. */
    async active() {
      const [key] = await redis.client.keys('scanvert:*:active');
      return key ? redis.client.llen(key) : 0;
    },
    /** The keys that belong to a batch, as opposed to the queue itself. */
    leftovers: () => redis.client.keys('scanvert:*????????-????-????-????-????????????*'),
  };
}
