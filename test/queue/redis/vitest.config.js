import { defineConfig } from 'vitest/config';

// These tests start redis-server and worker processes, so they are not part of `npm test`.
export default defineConfig({
  test: { include: ['test/queue/redis/*.redis.ts'], testTimeout: 180_000, fileParallelism: false },
});
