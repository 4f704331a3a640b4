// The flags that several commands share. A flag has the name of its option, except for those that `optionsOf` moves.
import { type Command, Option } from 'commander';
import { DEFAULT_LIMITS, type FontOptions, type Limits } from '../index.js';
import { noteLine, say } from './messages.js';
import * as parse from './values.js';

export function addFramingFlags(command: Command): Command {
  return command
    .option('-h, --height <size>', 'pixels or such as 10cm', parse.length)
    .option('-z, --zoom <factor>', 'multiply the size', parse.zooms)
    .option('--fit <how>', 'contain (default), cover, fill or inside')
    .option('--position <where>', "center (default), top, 'left bottom' and so on")
    .option('--rotate <degrees>', 'turn the page clockwise: 90, 180 or 270', parse.number)
    .option('--padding <size>', 'a border: pixels, or such as 10% or 5mm', parse.length)
    .optionsGroup('Parts:')
    .option('-i, --id <id>', 'draw one element, symbol or view', lastId)
    .option('--keep-page', 'draw the element where it stands on the page')
    .option('--trim', 'frame what is drawn, not the page')
    .option('--region <x,y,w,h>', 'draw one tile of the output', parse.region);
}

function lastId(id: string, earlier: string | undefined): string {
  if (earlier !== undefined)
    say(noteLine(`only the last --id is drawn. For a file of each, use --ids ${earlier},${id}`));
  return id;
}

export function addDrawingFlags(command: Command): Command {
  const supersample = { antialias: 'supersample' };
  return command
    .optionsGroup('Drawing:')
    .option('-b, --background <colour>', 'any CSS colour (default: transparent)')
    .option('--antialias <mode>', 'area, supersample, gupta-sproull or none')
    .addOption(
      new Option('--samples <n>', 'supersample n x n, from 2 to 16').argParser(parse.number).implies(supersample),
    )
    .addOption(new Option('--sampling <how>', 'adaptive (default), box, weighted or jitter').implies(supersample))
    .option('--linear-light', 'mix coverage, and dither, in linear light')
    .option('--min-stroke <pixels>', 'draw no stroke thinner than this', parse.pixels)
    .optionsGroup('Few colours:')
    .option('--levels <n>', 'reduce to n greys, from 2 to 256', parse.number)
    .option('--inks <colours>', 'reduce to these, such as black,white,red', parse.colors)
    .option('--cutoff <grey>', 'where two levels part: 1 to 255 (default: 128)', parse.grey)
    .option('--dither <how>', 'ordered, noise or floyd-steinberg');
}

export function addAnimationFlags(command: Command): Command {
  const part = (flags: string, description: string, parser: (text: string) => number): Option =>
    new Option(flags, description).argParser(parser).implies({ animate: true });
  return command
    .optionsGroup('Animation:')
    .option('--animate', 'write GIF or WebP, or a file for each {frame}')
    .addOption(part('--fps <n>', 'frames for each second (default: 25)', parse.number))
    .addOption(part('--duration <seconds>', "default: the document's, up to 30", parse.seconds))
    .addOption(part('--loop [plays]', 'how often; 0 is for ever', parse.number).preset('0'));
}

export function addReadingFlags(command: Command): Command {
  command
    .optionsGroup('Document:')
    .option('--nth <n>', 'which SVG to draw, where markup wraps several', parse.number)
    .option('--dpi <n>', 'pixels per inch on paper (default: 96)', parse.number)
    .option('-s, --css <file>', "a stylesheet to apply after the document's own", parse.stylesheet)
    .option('--style <css>', "the same inline: 'path { fill: tomato }'", parse.repeated)
    .option('--color <colour>', 'the value of currentColor (default: black)')
    .option('--color-scheme <scheme>', 'light (default) or dark')
    .option('--languages <tags>', 'for systemLanguage, such as de,en (default: en)', parse.words)
    .option('--time <seconds>', 'a moment, or none (default: once settled)', parse.moment)
    .option('--base-dir <folder>', "where links start (default: the input's folder)");
  return addFontFlags(command)
    .optionsGroup('Safety:')
    .option('--root-dir <folder>', 'read no link outside it (default: --base-dir)')
    .option('--strict', 'make any warning an error')
    .option('--allow <code,...>', 'let these warnings pass --strict', parse.moreWords)
    .option('--timeout <seconds>', 'give up on a file after this long', parse.duration)
    .option('--limit <name=n>', `change a limit: ${Object.keys(DEFAULT_LIMITS).join(', ')}`, parse.limit);
}

export function addFontFlags(command: Command): Command {
  return command
    .optionsGroup('Fonts:')
    .option('--font <[name=]file>', 'add a font file; may be repeated', parse.fontFile)
    .option('--font-dir <folder>', 'add a folder of fonts; may be repeated', parse.repeated)
    .option('--no-system-fonts', 'leave out installed fonts')
    .option('--default-family <name>', 'the family for text that names none')
    .option('--serif-family <name>', 'the family for serif')
    .option('--sans-serif-family <name>', 'the family for sans-serif')
    .option('--monospace-family <name>', 'the family for monospace')
    .option('--cursive-family <name>', 'the family for cursive')
    .option('--fantasy-family <name>', 'the family for fantasy');
}

/** The flags that are not options as they stand. */
export interface SharedFlags {
  readonly css?: string;
  readonly style?: string[];
  readonly limit?: Partial<Limits>;
  readonly font?: FontOptions['files'];
  readonly fontDir?: string[];
  readonly systemFonts?: boolean;
  readonly defaultFamily?: string;
  readonly serifFamily?: string;
  readonly sansSerifFamily?: string;
  readonly monospaceFamily?: string;
  readonly cursiveFamily?: string;
  readonly fantasyFamily?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export function optionsOf<Flags extends SharedFlags>(
  flags: Flags,
): Omit<Flags, keyof SharedFlags> & { css?: string; limits?: Partial<Limits>; fonts: FontOptions } {
  const {
    css: sheets = '',
    style = [],
    limit: limits,
    font: files,
    fontDir: dirs,
    systemFonts: system,
    defaultFamily,
    serifFamily: serif,
    sansSerifFamily: sansSerif,
    monospaceFamily: monospace,
    cursiveFamily: cursive,
    fantasyFamily: fantasy,
    json,
    quiet,
    ...options
  } = flags;
  const families = { default: defaultFamily, serif, sansSerif, monospace, cursive, fantasy };
  return { ...options, css: sheets + style.join('\n') || undefined, limits, fonts: { files, dirs, system, families } };
}
