// Runs bundled scripts with V8's code cache, which spares a run the parsing and compiling of all that earlier runs
// used. V8 trusts what it is given, so the cache is taken only from a private file that was written for this very
// build and this Node, and whose checksum holds.
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { pruneCached, readCached, writeCached } from './cache-folder.js';

const PREFIX = 'code-';
/** Room for a few installations and versions of Node. */
const MOST_FILES_KEPT = 200;
const CHECKSUM_BYTES = 4;
/** Node has this checksum from 20.15. */
const CAN_CHECK = typeof crc32 === 'function';

/** A file is the CRC-32 of the rest, then a line that names the companions, then V8's data. */
interface CachedCode {
  /** The scripts that have run beside this one. A new one means a new feature, which calls more of this one. */
  readonly companions: readonly string[];
  readonly data: Buffer;
}

export class CodeCache {
  readonly #build: string;
  readonly #scripts = new Map<string, { readonly script: Script; readonly companions: readonly string[] }>();
  readonly #idle = runOnce('() => 1');

  /** `build` is a hash of all the scripts. */
  constructor(build: string) {
    this.#build = build;
  }

  /** Gives the value of a script. */
  run(name: string, source: string, path: string): unknown {
    const cached = CAN_CHECK ? unpack(readCached(this.#fileOf(name))) : undefined;
    const script = new Script(source, { filename: path, cachedData: cached?.data });
    this.#scripts.set(name, { script, companions: cached && !script.cachedDataRejected ? cached.companions : [] });
    return script.runInThisContext();
  }

  /** V8's data holds the functions that have been called, so this comes last. */
  save(): void {
    const names = [...this.#scripts.keys()];
    const stale = [...this.#scripts].filter(([, { companions }]) => names.some((name) => !companions.includes(name)));
    if (!CAN_CHECK || stale.length === 0 || hasFlushed(this.#idle)) return;
    for (const [name, { script, companions }] of stale) {
      writeCached(this.#fileOf(name), () =>
        pack({ companions: [...new Set([...companions, ...names])], data: script.createCachedData() }),
      );
    }
    pruneCached(PREFIX, MOST_FILES_KEPT);
  }

  #fileOf(name: string): string {
    return `${PREFIX}${this.#build}-${process.version}-${process.arch}-${name}.bin`;
  }
}

/**
 * In a long run V8 flushes the code of functions that lie idle, such as all of the start-up, and a cache that is saved then
 * slows every later run. A function that ran once at the start shows it, by having less code than one that ran just now.
 */
function hasFlushed(idle: Script): boolean {
  return idle.createCachedData().length < runOnce('() => 2').createCachedData().length;
}

function runOnce(source: string): Script {
  const script = new Script(source);
  script.runInThisContext()();
  return script;
}

function pack({ companions, data }: CachedCode): Buffer {
  const file = Buffer.concat([Buffer.alloc(CHECKSUM_BYTES), Buffer.from(`${JSON.stringify(companions)}\n`), data]);
  file.writeUint32BE(crc32(file.subarray(CHECKSUM_BYTES)));
  return file;
}

function unpack(file: Buffer | undefined): CachedCode | undefined {
  if (!file || file.length <= CHECKSUM_BYTES) return undefined;
  const content = file.subarray(CHECKSUM_BYTES);
  if (file.readUint32BE() !== crc32(content)) return undefined;
  const lineEnd = content.indexOf('\n');
  return { companions: JSON.parse(content.toString('utf8', 0, lineEnd)), data: content.subarray(lineEnd + 1) };
}
