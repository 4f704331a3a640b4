// npm run playground [-- PORT]: serves the playground to this machine, until Ctrl-C.
import { rmSync } from 'node:fs';
import { buildPlayground } from './build/playground.mjs';
import { serveFolder } from './serve.mjs';

const FOLDER = 'node_modules/.cache/scanvert/playground';

rmSync(FOLDER, { recursive: true, force: true });
await buildPlayground(FOLDER);
const { url } = await serveFolder(FOLDER, Number(process.argv[2] ?? 0));
console.log(`The playground is at ${url}`);
