// Command lines that come from another tool's habits, or from a slip of the hand.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { usageError } from './messages.js';

/** The arguments as the parser should see them. A file that is named like a command is still a file. */
export function asMeant(args: readonly string[], program: Command): string[] {
  const [first = '', ...rest] = args;
  const commands = program.commands.map((command) => command.name());
  if (/^[a-z]+$/i.test(first) && !commands.includes(first) && !existsSync(first)) {
    if (first === 'help') return [...rest.filter((name) => commands.includes(name)), '--help'];
    const meant = first === 'convert' ? first : nearest(first, [...commands, 'convert', 'help']);
    if (meant === 'convert') {
      throw usageError(`converting needs no command: scanvert ${rest.join(' ') || '<inputs...>'}`);
    }
    if (meant) throw usageError(`there is no command or file named ${first}. Did you mean ${meant}?`);
  }
  // These flags' values are optional, and must not swallow an input.
  return args.map((arg, i) => {
    const next = args[i + 1] ?? '';
    if (arg === '--palette' && !/^\d+$/.test(next)) return '--palette=256';
    return arg === '--redis' && !next.includes('://') ? '--redis=' : arg;
  });
}

const FROM_OTHER_CONVERTERS = new Map([
  ['--scale', 'Did you mean --zoom?'],
  ['--density', 'For a larger image use --zoom, and for a resolution on paper --dpi'],
  ['--fit-to', 'Give its value as -w, -h or -z'],
]);

/** Commander's own guess goes by spelling. */
export function withHint(message: string): string {
  if (/^option '-h,.* missing/.test(message)) return `${message}. For help, use --help`;
  const [unknown, flag = ''] = /^unknown option '([^'=]+)[^']*'/.exec(message) ?? [];
  return FROM_OTHER_CONVERTERS.has(flag) ? `${unknown}. ${FROM_OTHER_CONVERTERS.get(flag)}` : message;
}

/** Commander has the rule for what counts as a misspelling, and tells it only in an error. */
function nearest(word: string, names: readonly string[]): string | undefined {
  const speller = new Command().exitOverride().configureOutput({ outputError: () => {} });
  for (const name of names) speller.command(name);
  try {
    speller.parse([word.toLowerCase()], { from: 'user' });
    return word.toLowerCase();
  } catch (error) {
    return error instanceof CommanderError ? /Did you mean (?:one of )?(\w+)/.exec(error.message)?.[1] : undefined;
  }
}

const IMAGE_NAME = /\.(png|jpe?g|webp|avif|tiff?|gif|ico|icns|bmp|p[bg]m|bin|packed|raw|rgba)$/i;

/** As in `scanvert logo.svg out.png`, which would write logo.png and then fail. */
export function refuseOutputAsInput(args: readonly string[]): void {
  const last = args[args.length - 1];
  if (args.length !== 2 || /[*?]/.test(last)) return;
  const isOutput = existsSync(last)
    ? IMAGE_NAME.test(last) && !mayHoldSvg(last)
    : IMAGE_NAME.test(last) || /[\\/]$/.test(last);
  if (isOutput) throw usageError(`${last} is taken for an input. To write to it: scanvert ${args[0]} -o ${last}`);
}

/** A folder may, and so may markup or gzip under any name. */
function mayHoldSvg(path: string): boolean {
  try {
    return !statSync(path).isFile() || /^(\W*<|.\x8b)/s.test(readFileSync(path).toString('latin1', 0, 100));
  } catch {
    return false;
  }
}
