import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Starts a server on the loopback interface for the time of a test, and gives its port. */
export async function listen(server, host = '127.0.0.1') {
  await once(server.listen(0, host), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}
