// Where a file waits that is too large to hold. It loses its name as soon as it is open, so nothing is left behind
// however the process ends.
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ScanvertError } from '../base/errors.js';
import { systemReason } from './files.js';

const PIECE_BYTES = 2 ** 20;

export class Spool implements Iterable<Uint8Array> {
  length = 0;
  readonly #file: number;

  /** There is none where no temporary file can be made. */
  static open(): Spool | undefined {
    const path = join(tmpdir(), `scanvert-${process.pid}-${Math.random().toString(36).slice(2)}`);
    try {
      const file = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
      return new Spool(file);
    } catch {
      return undefined;
    }
  }

  constructor(file: number) {
    this.#file = file;
  }

  write(piece: Uint8Array): void {
    try {
      writeFileSync(this.#file, piece);
    } catch (cause) {
      throw new ScanvertError('write-failed', `cannot write in ${tmpdir()}: ${systemReason(cause)}`, { cause });
    }
    this.length += piece.length;
  }

  /** A piece is valid until the next is asked for. */
  *[Symbol.iterator](): Iterator<Uint8Array> {
    const piece = new Uint8Array(PIECE_BYTES);
    for (let position = 0; position < this.length; ) {
      const length = readSync(this.#file, piece, 0, piece.length, position);
      if (length === 0) throw new Error('the temporary file is cut short');
      position += length;
      yield piece.subarray(0, length);
    }
  }

  close(): void {
    closeSync(this.#file);
  }
}
