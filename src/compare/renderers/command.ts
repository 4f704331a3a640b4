// Any other renderer, as a command. No shell takes part, so nothing in a file's name can be taken for syntax.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { optionError } from '../../api/options/rules.js';
import { quote } from '../../base/errors.js';
import { systemReason } from '../../node/files.js';
import { installFonts } from './fontconfig.js';
import type { DrawRequest } from './protocol.js';
import { makeTemporary, removeTemporary } from './temporary.js';

const PLACEHOLDER = /\{(\w+)\}/g;
const PLACEHOLDERS = ['input', 'output', 'width', 'height', 'time'] as const;
type Placeholder = (typeof PLACEHOLDERS)[number];
const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'])+|["']/g;
const SHELL_OPERATOR = /^(?:[|;<>]|&&|\|\||2?>>?)$/;
/** Enough for the last line of a tool's complaint. */
const KEPT_DIAGNOSTICS = 2000;

/** A program and its arguments, with placeholders still in them. */
export type Command = readonly string[];

/** Quotes hold a word together. A backslash is itself, as paths on Windows need. */
export function parseCommand(template: string | readonly string[]): Command {
  const command = typeof template === 'string' ? (template.match(WORD) ?? []).map(unquoted) : template;
  if (!command[0]) throw optionError('the command to compare against is empty');
  for (const [placeholder, name] of command.join(' ').matchAll(PLACEHOLDER)) {
    if (PLACEHOLDERS.includes(name as Placeholder)) continue;
    throw optionError(`expected {${PLACEHOLDERS.join('}, {')}} in the command but received ${quote(placeholder)}`);
  }
  return command;
}

function unquoted(word: string): string {
  if (word === '"' || word === "'") throw optionError(`a ${word} in the command is never closed`);
  if (SHELL_OPERATOR.test(word)) {
    throw optionError(`the command is run without a shell, so ${word} means nothing: use {input} and {output}`);
  }
  return word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2');
}

export function takes(command: Command, placeholder: Placeholder): boolean {
  return command.some((word) => word.includes(`{${placeholder}}`));
}

/** Returns the image file that the command writes to `{output}`, or without that to standard output. */
export async function drawWithCommand(command: Command, request: DrawRequest, signal: AbortSignal): Promise<Buffer> {
  const { markup, width, height, time = 'none', name, fonts } = request;
  const folder = makeTemporary();
  try {
    mkdirSync(join(folder, 'files'));
    const [input, output] = ['svg', 'png'].map((extension) => join(folder, 'files', `${name}.${extension}`));
    writeFileSync(input, markup);
    const values: Record<Placeholder, string | number> = { input, output, width, height, time };
    const words = command.map((word) => word.replace(PLACEHOLDER, (_, key: Placeholder) => String(values[key])));
    const env = { ...process.env, ...installFonts(fonts, folder).environment };
    const printed = await execute(words, takes(command, 'input') ? '' : markup, env, signal);
    if (!takes(command, 'output') && printed.length > 0) return printed;
    if (!existsSync(output)) throw new Error('it wrote no image to {output} or to standard output');
    return readFileSync(output);
  } finally {
    removeTemporary(folder);
  }
}

function execute(
  [program, ...args]: Command,
  stdin: string,
  env: NodeJS.ProcessEnv,
  signal: AbortSignal,
): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { env, signal, killSignal: 'SIGKILL' });
    const printed: Buffer[] = [];
    let diagnostics = '';
    child.stdout.on('data', (chunk: Buffer) => printed.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => {
      diagnostics = (diagnostics + chunk).slice(-KEPT_DIAGNOSTICS);
    });
    // A tool need not read all of its input.
    child.stdin.on('error', () => {}).end(stdin);
    child.on('error', (error) => {
      // Its own children may hold the pipes open.
      for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
      reject(new Error(`it could not be run: ${systemReason(error)}`));
    });
    child.on('close', (status, fatalSignal) => {
      const complaint = diagnostics.trim().split('\n').at(-1);
      const ending = `it ended with ${fatalSignal ?? `status ${status}`}`;
      if (status === 0) resolve(Buffer.concat(printed));
      else reject(new Error(complaint ? `${ending}: ${complaint}` : ending));
    });
  });
}
