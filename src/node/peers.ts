// The optional peer dependencies. A user's bundler must not see their names in an `import()`: it would stop at one that
// is not installed, and swallow a whole browser driver that is.
import { THIS_FILE } from './package-file.js';

interface Peers {
  '@resvg/resvg-js': typeof import('@resvg/resvg-js');
  bullmq: typeof import('bullmq');
  ioredis: typeof import('ioredis');
  'playwright-core': typeof import('playwright-core');
}

export function importPeer<Name extends keyof Peers>(name: Name): Promise<Peers[Name]> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ name);
}

export async function isInstalled(name: string): Promise<boolean> {
  // webpack takes over a `createRequire` that is imported statically.
  const { createRequire } = await import('node:module');
  try {
    return Boolean(createRequire(THIS_FILE).resolve(name));
  } catch {
    return false;
  }
}
