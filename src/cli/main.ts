import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { defineCompare } from './compare.js';
import { defineConvert } from './convert.js';
import { defineFonts } from './fonts.js';
import { asMeant, withHint } from './hints.js';
import { defineInfo } from './info.js';
import { aboutFile, EXIT, errorLine, say, usageError } from './messages.js';
import { endQuietlyOnClosedPipes } from './stop.js';
import { defineWorker } from './worker.js';

function createProgram(args: readonly string[]): Command {
  const program = new Command('scanvert')
    .description('Convert SVG to PNG, JPEG, WebP, AVIF, TIFF, GIF, icon files, and bitmaps for devices.')
    .usage('[options] <inputs...>\n       scanvert <command> [options] ...')
    // Without -h, which is the height.
    .helpOption('--help', 'print this help')
    .helpCommand(false)
    .option('-V, --version', 'print the version')
    .on('option:version', printVersion)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text) => say(inOurStyle(text)) })
    .exitOverride()
    .hook('preSubcommand', refuseEarlyOptions);
  // Defining the commands takes as long as drawing an icon, and what starts with an SVG file is none of them.
  if (!/^[^-].*\.svgz?$/.test(args[0] ?? '') || args.includes('--help')) {
    defineCompare(program.command('compare'));
    defineInfo(program.command('info'));
    defineFonts(program.command('fonts'));
    defineWorker(program.command('worker'));
  }
  defineConvert(program);
  return program;
}

/** commander's own would have every run read package.json. */
function printVersion(): never {
  const { version } = createRequire(import.meta.url)('scanvert/package.json');
  process.stdout.write(`${version}\n`);
  throw new CommanderError(0, 'commander.version', version);
}

function inOurStyle(commanderMessage: string): string {
  const message = commanderMessage
    .replace(/^error: /, '')
    .trim()
    .replaceAll('\n', ' ');
  return errorLine(undefined, { code: 'invalid-option', message: withHint(message) });
}

/** Options before a command's name belong to plain conversion, and would be ignored. */
function refuseEarlyOptions(program: Command, command: Command): void {
  if (Object.keys(program.opts()).some((name) => program.getOptionValueSource(name) === 'cli')) {
    throw usageError(`options go after the command's name: scanvert ${command.name()} [options] ...`);
  }
}

async function main(): Promise<void> {
  endQuietlyOnClosedPipes();
  try {
    const args = process.argv.slice(2);
    const program = createProgram(args);
    await aboutFile(undefined, () => program.parseAsync(asMeant(args, program), { from: 'user' }));
  } catch (error) {
    // Node's own status for an uncaught error is 1, which here means a difference.
    if (!(error instanceof CommanderError)) console.error(error);
    if (!(error instanceof CommanderError) || error.exitCode !== 0) process.exitCode = EXIT.error;
  }
}

void main();
