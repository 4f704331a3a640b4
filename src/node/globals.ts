// Jest runs the package in a context of its own, and jsdom's lacks much that Node has. So the build for Node takes the
// globals that scripts/build/bundle.mjs lists from Node's main context, which anywhere else is the present one.
import { runInThisContext } from 'node:vm';

export const nodeGlobals: typeof globalThis =
  'setImmediate' in globalThis ? globalThis : runInThisContext('globalThis');
