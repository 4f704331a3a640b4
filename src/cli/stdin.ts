import { fstatSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { DEFAULT_LIMITS, type FileInput, type Input, type Limits } from '../index.js';
import { usageError } from './messages.js';

const STDIN_NAME = 'stdin';

/** The name that messages use for an argument. */
export function nameOf(argument: string): string {
  return argument === '-' ? STDIN_NAME : argument;
}

export async function inputOf(argument: string, limits?: Partial<Limits>): Promise<Input> {
  return argument === '-' ? readStdin(limits) : pathToFileURL(argument);
}

export async function fileInputsOf(args: readonly string[], limits?: Partial<Limits>): Promise<FileInput[]> {
  if (!args.includes('-')) return [...args];
  if (args.length > 1) throw usageError('standard input (-) cannot be mixed with other inputs');
  return [{ name: STDIN_NAME, data: await readStdin(limits) }];
}

/** As in `scanvert - -o drawing.svg < drawing.svg`. */
export function isStdin(path: string): boolean {
  try {
    const [stdin, file] = [fstatSync(0, { bigint: true }), statSync(path, { bigint: true })];
    return file.isFile() && stdin.dev === file.dev && stdin.ino === file.ino;
  } catch {
    return false;
  }
}

/** Stops just past the limit, which is enough for the library to report it. */
async function readStdin({ inputBytes = DEFAULT_LIMITS.inputBytes }: Partial<Limits> = {}): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > inputBytes) break;
  }
  return Buffer.concat(chunks);
}
