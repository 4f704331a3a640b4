// The package's binary files are also JavaScript modules, each loaded when it is needed. Every bundler and tracer
// follows an `import()`, and none needs to be told about it.
import { Budget } from '../../base/budget.js';
import { decodeDataUrl } from '../../base/data-url.js';
import { gunzip } from '../../xml/gunzip.js';
import type { Bytes } from '../host.js';

/** `packed` is a data URL of the gzipped file. Compressed again on its way, it is hardly larger than that. */
export async function unpack(packed: string): Promise<Bytes> {
  return (await gunzip(decodeDataUrl(packed) as Uint8Array, new Budget())) as Bytes;
}
