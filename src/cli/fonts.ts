import type { Command } from 'commander';
import { type FontInfo, listFonts, printable } from '../index.js';
import { addFontFlags, optionsOf, type SharedFlags } from './flags.js';
import { printJson, say, warningLine } from './messages.js';

export function defineFonts(command: Command): void {
  command
    .summary('list the fonts that were found')
    .description('List every face that text can be drawn with: its family, weight, style and file.')
    .argument('[name]', 'list only the families whose name contains this')
    .optionsGroup('Output:')
    .option('--json', 'print JSON');
  addFontFlags(command).action(run);
}

async function run(name: string | undefined, flags: SharedFlags): Promise<void> {
  const { fonts: all, warnings } = await listFonts({ fonts: optionsOf(flags).fonts });
  const fonts = all.filter(({ family }) => family.toLowerCase().includes(name?.toLowerCase() ?? ''));
  if (flags.json) return printJson({ fonts, warnings });
  process.stdout.write(table(fonts.sort(byFamily)));
  for (const warning of warnings) say(warningLine('scanvert', warning));
}

function byFamily(a: FontInfo, b: FontInfo): number {
  return a.family.localeCompare(b.family, 'en') || b.stretch[0] - a.stretch[0] || a.weight[0] - b.weight[0];
}

function table(fonts: readonly FontInfo[]): string {
  const rows = fonts.map((font) => [printable(font.family), describe(font), printable(font.path ?? '')]);
  const widthOf = (column: number): number => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0);
  const [familyWidth, traitsWidth] = [widthOf(0), widthOf(1)];
  return rows
    .map(([family, traits, path]) => `${family.padEnd(familyWidth)}  ${traits.padEnd(traitsWidth)}  ${path}\n`)
    .join('');
}

function describe({ weight, stretch, style, color }: FontInfo): string {
  const range = ([least, greatest]: FontInfo['weight']): string =>
    least === greatest ? `${least}` : `${least}-${greatest}`;
  const words = [
    range(weight),
    style !== 'normal' && style,
    range(stretch) !== '100' && `${range(stretch)}%`,
    color && 'colour',
  ];
  return words.filter(Boolean).join(' ');
}
