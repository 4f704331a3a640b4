// A Redis URL, checked before ioredis sees it: it would throw on a bad escape, and take any parameter for an option.
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { optionError } from '../api/options/rules.js';
import { quote } from '../base/errors.js';
import type { RedisOptions } from './options.js';

export interface RedisAddress {
  readonly url: URL;
  readonly tls: ConnectionOptions | undefined;
}

/** They say where Redis is and who calls. Others would change how the connection behaves, on which the queue relies. */
const PARAMETERS = ['db', 'family', 'port', 'username', 'password', 'connectionName', 'protocol', 'tls'];

export function addressOf({ redis, tls, onNotice }: RedisOptions): RedisAddress {
  const url = parseUrl(redis || process.env.SCANVERT_REDIS_URL);
  const { searchParams, hostname, protocol } = url;
  if (searchParams.has('keyPrefix')) {
    throw optionError('a Redis URL may have no keyPrefix. To share a Redis, use a database: redis://host:6379/1');
  }
  for (const name of new Set(searchParams.keys())) {
    if (PARAMETERS.includes(name)) continue;
    onNotice?.(`the parameter ${quote(name)} of the Redis URL is ignored`);
    searchParams.delete(name);
  }
  const isSecure = tls || protocol === 'rediss:' || searchParams.get('tls');
  searchParams.delete('tls');
  // Node sends no server name unless it is told to, and TLS allows no address for one.
  const isAddress = isIP(hostname) !== 0 || hostname.startsWith('[');
  return { url, tls: isSecure ? { ...(!isAddress && { servername: hostname }), ...tls } : undefined };
}

function parseUrl(text: unknown): URL {
  const example = 'a URL such as redis://host:6379';
  if (!text) throw optionError(`there is no Redis to use: give ${example} with --redis, or in SCANVERT_REDIS_URL`);
  const url = typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined;
  // An unescaped / ? or # in a password would make the start of it the host, which messages name.
  const isSound = url?.hostname && /^(\/\d*)?$/.test(url.pathname) && !(url.search + url.hash).includes('@');
  if (isSound && /^rediss?:$/.test(url.protocol) && canUnescape(`${url.username}:${url.password}`)) return url;
  throw optionError(`expected ${example} for Redis, or rediss:// for TLS, with any / ? # % in the password escaped`);
}

function canUnescape(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}
