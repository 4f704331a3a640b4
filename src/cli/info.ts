import type { Command } from 'commander';
import { type Box, type DocumentInfo, inspect, type Options, printable } from '../index.js';
import { addReadingFlags, optionsOf, type SharedFlags } from './flags.js';
import { aboutFile, printJson, say, warningLine } from './messages.js';
import { inputOf, nameOf } from './stdin.js';

/** One long id should not push every row's numbers off the screen. */
const WIDEST_ID_COLUMN = 40;

export function defineInfo(command: Command): void {
  command
    .summary("print a document's size, ids and warnings")
    .description(
      'Print the size, the viewBox, the duration of any animation, the ids with their bounds, and the warnings. Bounds are x, y, width and height in pixels at the natural size.',
    )
    .argument('<input>', 'an SVG or SVGZ file; - is standard input')
    .optionsGroup('Output:')
    .option('--json', 'print JSON');
  addReadingFlags(command).action(run);
}

async function run(argument: string, flags: SharedFlags & Options): Promise<void> {
  const options = optionsOf(flags);
  const input = await inputOf(argument, options.limits);
  await aboutFile(nameOf(argument), async () => {
    const info = await inspect(input, options);
    if (flags.json) return printJson(info);
    process.stdout.write(table(info));
    for (const warning of info.warnings) say(warningLine(nameOf(argument), warning));
  });
}

function table({ width, height, viewBox, bounds, ids, duration, loops }: DocumentInfo): string {
  const rows = [
    ['size', `${rounded(width)} x ${rounded(height)}`],
    ['viewBox', numbersOf(viewBox)],
    ['bounds', numbersOf(bounds)],
    ...(duration > 0 ? [['duration', `${rounded(duration)} s${loops ? ', loops' : ''}`]] : []),
    ...ids.map((element) => [
      `#${printable(element.id)}`,
      numbersOf(element.bounds) + (element.kind ? `  ${element.kind}` : ''),
    ]),
  ];
  const column = Math.min(
    WIDEST_ID_COLUMN,
    rows.reduce((widest, [label]) => Math.max(widest, label.length), 0),
  );
  return rows.map(([label, value]) => `${label.padEnd(column)}  ${value}\n`).join('');
}

function numbersOf(box: Box | null): string {
  return box ? [box.x, box.y, box.width, box.height].map(rounded).join(' ') : 'none';
}

function rounded(value: number): number {
  return Number(value.toFixed(3));
}
