import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
/** Scripts may compile WebAssembly, but make no code from strings and reach no other server. */
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' blob: data:";

/** Serves the files of a folder to this machine alone. Port 0 is any free one. */
export async function serveFolder(folder, port = 0) {
  const server = createServer(async (request, response) => {
    try {
      // Parsing takes out every `..`, and escapes stay as they are.
      const { pathname } = new URL(request.url, 'http://127.0.0.1');
      const path = join(folder, pathname === '/' ? 'index.html' : pathname);
      const body = await readFile(path);
      const type = TYPES[extname(path)] ?? 'application/octet-stream';
      response.writeHead(200, { 'content-type': type, 'content-security-policy': POLICY }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}
