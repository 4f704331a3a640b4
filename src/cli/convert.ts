import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { convert, convertFiles, type FileResult, watchFiles } from '../index.js';
import type { QueueOptions } from '../queue/index.js';
import { BatchLog } from './batch-log.js';
import {
  addAnimationFlags,
  addDrawingFlags,
  addFramingFlags,
  addReadingFlags,
  optionsOf,
  type SharedFlags,
} from './flags.js';
import { refuseOutputAsInput } from './hints.js';
import { aboutFile, noteLine, say, usageError, warningLine } from './messages.js';
import { fileInputsOf, inputOf, isStdin, nameOf } from './stdin.js';
import { finishUninterrupted, stoppably } from './stop.js';
import * as parse from './values.js';

interface ConvertFlags extends SharedFlags, QueueOptions {
  readonly watch?: boolean;
}

const FORMATS = 'png, jpeg, webp, avif, tiff, gif, ico, icns, bmp, pbm, pgm, packed or raw';

const EXAMPLES = `
Examples:
  scanvert logo.svg                         writes logo.png
  scanvert logo.svg -w 512 -o logo.webp     512 pixels wide, as WebP
  cat logo.svg | scanvert - > logo.png      as a filter
  scanvert icons/ -o out/ -w 64,128         a folder at two widths, on all cores
  scanvert logo.svg -w 16,32,48 -o fav.ico  one icon file of three sizes
  scanvert sprites.svg --symbols -z 1,2     each symbol, at two zooms
  scanvert icons/ --atlas -o sprite.png     one image, and sprite.json
  scanvert label.svg -w 384 -o label.pbm    one bit a pixel
  scanvert plan.svg -w 10cm --dpi 300       for print
  scanvert spinner.svg --animate -b white   an animated GIF
  scanvert map.svg --antialias supersample  no seams between neighbours
  scanvert compare icons/ --report report/  check against librsvg

Exit status: 0 success, 1 compare found a difference, 2 an error.`;

export function defineConvert(command: Command): void {
  command
    .argument('[inputs...]', 'files, folders or globs; - is standard input')
    .optionsGroup('Output:')
    .option('-o, --output <path>', 'a file, a folder/ or - (default: beside input)')
    .option('-f, --format <format,...>', `${FORMATS} (default: by the output's name)`, parse.formats)
    .option('--atlas', 'pack all into one image, with a JSON index')
    .optionsGroup('Encoding:')
    .option('-q, --quality <1-100>', 'JPEG, and WebP and AVIF (lossless at 100)', parse.number)
    .option('--compression <0-9>', 'PNG: 0 is fastest, 9 smallest', parse.number)
    .option('--encoder <name>', 'PNG: auto, once or sharp')
    .option('--palette [colours]', 'PNG: at most 256 (default), 16, 4 or 2 colours', parse.number)
    .option('--mozjpeg', 'JPEG: smaller, and slower to make')
    .option('--progressive', 'JPEG: sharpen while loading')
    .option('--chroma-subsampling <how>', 'JPEG and AVIF: 4:4:4 (default) or 4:2:0')
    .optionsGroup('Size:')
    .option('-w, --width <size,...>', 'pixels or such as 10cm; a list for a file each', parse.widths)
    .option('--size <WxH,...>', 'both sides, such as 180x180,1170x2532', parse.sizes);
  addFramingFlags(command)
    .option('--ids <id,...>', 'make a file of each of these', parse.moreWords)
    .option('--symbols', 'make a file of each symbol of a sprite sheet');
  addReadingFlags(addAnimationFlags(addDrawingFlags(command)))
    .optionsGroup('Batches:')
    .option('--name <template>', 'of {name}, {id}, {width}, {height}, {zoom}, {frame} and {ext}')
    .option('-j, --jobs <n>', 'files to convert at once (default: all cores)', parse.number)
    .option('--threads <n>', 'threads for one large image', parse.number)
    .option('--skip-existing', 'leave outputs that exist: resumes a run')
    .option('--watch', 'convert again whenever an input changes')
    .option('--json', 'print the results as JSON on standard output')
    .option('--quiet', 'print errors only')
    .optionsGroup('Many machines:')
    .option('--redis [url]', 'draw on workers (default: SCANVERT_REDIS_URL)')
    .option('--wait <seconds>', 'for Redis or any worker (default: 20)', parse.duration)
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(args: string[], flags: ConvertFlags, command: Command): Promise<void> {
  if (args.length === 0) command.help({ error: true });
  if (flags.output === undefined) refuseOutputAsInput(args);
  if (flags.wait !== undefined && flags.redis === undefined) throw usageError('--wait needs --redis');
  const piped = args.includes('-');
  const { output = piped ? '-' : undefined } = flags;
  if (output === '-' || output === '/dev/stdout') return toStdout(args, flags);
  if (piped && flags.watch) throw usageError('standard input cannot be watched');
  if (piped && output !== undefined && isStdin(output))
    throw usageError(`refusing to write ${output}: that would overwrite the input`);
  const { watch, ...options } = optionsOf(flags);
  const inputs = await fileInputsOf(args, options.limits);
  const log = new BatchLog(flags);
  const isAlone = !watch && isOneFile(args);
  const all = isAlone ? ({ encoder: 'once', ...options } as const) : options;
  if (flags.redis !== undefined) {
    const queue = await import('../queue/index.js');
    const start = watch ? queue.watchFiles : queue.convertFiles;
    await stoppably((signal) => tell(start(inputs, { ...all, signal, onNotice: log.notice }), log));
  } else if (isAlone) {
    await tell(convertFiles(inputs, { ...all, onProgress: log.showProgress, beforeWrite: finishUninterrupted }), log);
  } else {
    await stoppably((signal) => tell((watch ? watchFiles : convertFiles)(inputs, { ...all, signal }), log));
  }
}

async function tell(results: AsyncIterable<FileResult>, log: BatchLog): Promise<void> {
  try {
    for await (const result of results) log.add(result);
  } finally {
    log.close();
  }
}

function isOneFile(args: readonly string[]): boolean {
  return args.length === 1 && (args[0] === '-' || (existsSync(args[0]) && !isFolder(args[0])));
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

async function toStdout(args: string[], flags: ConvertFlags): Promise<void> {
  const { output, width, size, zoom, format, atlas, ids, symbols, name, jobs, skipExisting, watch, ...options } =
    optionsOf(flags);
  const [argument] = args;
  const isIcon = format === 'ico' || format === 'icns';
  const hasWidths = !isIcon && typeof width === 'object';
  if (atlas) throw usageError('--atlas writes two files: name the image, such as -o sprite.png');
  const hasLists = typeof zoom === 'object' || typeof size === 'object' || typeof format === 'object';
  if (args.length > 1 || hasWidths || hasLists || ids || symbols || isFolder(argument)) {
    throw usageError('standard output takes one image: give a folder with -o');
  }
  if (size && (width ?? options.height)) throw usageError('--size is a width and a height: give no other');
  const [across, down] = size?.split('x').map(Number) ?? [];
  const sides =
    typeof width === 'object'
      ? { sizes: width as number[] }
      : size
        ? { width: across, height: down ?? Number.NaN }
        : { width };
  if (flags.json || watch || skipExisting || name !== undefined || flags.redis !== undefined) {
    throw usageError(
      '--json, --watch, --name, --redis and --skip-existing need an output file or folder: give one with -o',
    );
  }
  if (process.stdout.isTTY)
    throw usageError('refusing to write an image to a terminal: give a file with -o, or redirect the output');
  const input = await inputOf(argument, options.limits);
  await aboutFile(nameOf(argument), async () => {
    const threads = jobs ?? availableParallelism();
    const log = new BatchLog(flags);
    const all = { threads, encoder: 'once', onProgress: log.showProgress, ...options, ...sides, zoom, format } as const;
    const { data, warnings, notes = [] } = await convert(input, all).finally(() => log.close());
    if (!flags.quiet) {
      for (const warning of warnings) say(warningLine(nameOf(argument), warning));
      for (const note of notes) say(noteLine(note, nameOf(argument)));
    }
    process.stdout.write(data);
  });
}
