import { join } from 'node:path';
import type { Command } from 'commander';
import { type CompareFilesOptions, compareFiles, type FileComparison, printable } from '../index.js';
import { addDrawingFlags, addFramingFlags, addReadingFlags, optionsOf, type SharedFlags } from './flags.js';
import { EXIT, errorLine, printJson, say, styled, tally, warningLine } from './messages.js';
import { Progress } from './progress.js';
import { fileInputsOf } from './stdin.js';
import { stoppably } from './stop.js';
import * as parse from './values.js';

type CompareFlags = SharedFlags & CompareFilesOptions;
type Result = Omit<FileComparison, 'total'>;

const EXAMPLES = `
Examples:
  scanvert compare icons/ -w 96                      against librsvg
  scanvert compare icons/ --reference base/ --update write the baselines
  scanvert compare icons/ --reference base/ --exact  no pixel may change
  scanvert compare icons/ --report report/           open report/index.html

Exit status: 0 all pass, 1 a difference or a missing baseline, 2 an error.`;

const STATUS_STYLES = { passed: 'green', updated: 'yellow', failed: 'red' } as const;

export function defineCompare(command: Command): void {
  command
    .summary('check drawings against librsvg or stored images')
    .description('Draw SVG files and compare them with what librsvg draws, or with stored images.')
    .argument('<inputs...>', 'SVG or SVGZ files, folders or globs; - is standard input')
    .optionsGroup('Verdict:')
    .option('-r, --reference <path>', 'an image, or a folder of PNG baselines (default: librsvg)')
    .option('--update', 'write the baselines that are missing or have changed')
    .option('--exact', 'forgive nothing, not even antialiasing')
    .option('--threshold <0-255>', 'how far a channel may be off (default: 8)', parse.number)
    .option('--max-pixels <n>', 'how many pixels may differ (default: 0)', parse.number)
    .option('--max-ratio <share>', 'what share of them may differ, such as 0.001 or 0.1%', parse.share)
    .optionsGroup('Reports:')
    .option('--report <folder>', 'write an HTML report')
    .option('--diff <folder>', 'write an image of the difference for each failure')
    .option('--junit <file>', 'write a JUnit XML report')
    .option('--json', 'print the results as JSON on standard output')
    .option('--quiet', 'print failures and errors only')
    .optionsGroup('Size:')
    .option('-w, --width <px>', 'width of the output', parse.pixels);
  addReadingFlags(addDrawingFlags(addFramingFlags(command)))
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(args: string[], flags: CompareFlags): Promise<void> {
  const options = optionsOf(flags);
  const inputs = await fileInputsOf(args, options.limits);
  await stoppably(async (signal) => {
    const progress = new Progress();
    const results: Result[] = [];
    try {
      for await (const { total, ...result } of compareFiles(inputs, { ...options, signal })) {
        results.push(result);
        const bar = total > 1 && Progress.possible && !flags.quiet;
        for (const line of linesFor(result, flags, bar)) progress.say(line);
        if (bar) progress.update(results.length, total);
      }
    } finally {
      progress.erase();
    }
    conclude(results, flags);
  });
}

function linesFor({ input, status, message, warnings, error }: Result, flags: CompareFlags, bar: boolean): string[] {
  if (status === 'error') return error ? [errorLine(input, error)] : [];
  if (flags.json) return [];
  const verdict = `${printable(input)}: ${styled(STATUS_STYLES[status], `${status}:`)} ${printable(message)}`;
  if (flags.quiet) return status === 'failed' ? [verdict] : [];
  return [...warnings.map((warning) => warningLine(input, warning)), ...(bar && status === 'passed' ? [] : [verdict])];
}

function conclude(results: readonly Result[], { json, quiet, report }: CompareFlags): void {
  const counts = { passed: 0, failed: 0, updated: 0, error: 0 };
  for (const { status } of results) counts[status]++;
  const { error: errors, ...verdicts } = counts;
  if (errors > 0) process.exitCode = EXIT.error;
  else if (counts.failed > 0) process.exitCode = EXIT.different;
  if (json) printJson({ results, summary: { total: results.length, ...verdicts, errors } });
  if (json || quiet) return;
  if (results.length > 1) say(tally({ ...verdicts, 'could not be compared': errors }));
  if (report !== undefined) say(`The report is ${printable(join(report, 'index.html'))}`);
}
