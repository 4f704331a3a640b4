import { join } from 'node:path';
import type { Command } from 'commander';
import {
  type CompareFilesOptions,
  type ComparisonPlan,
  compareFiles,
  type Failure,
  type FileComparison,
  type Region,
} from '../index.js';
import { addDrawingFlags, addFramingFlags, addReadingFlags, optionsOf, type SharedFlags } from './flags.js';
import { counted, EXIT, errorLine, marked, printJson, say, tally, warningLine } from './messages.js';
import { Progress } from './progress.js';
import { fileInputsOf } from './stdin.js';
import { stoppably } from './stop.js';
import * as parse from './values.js';

type CompareFlags = SharedFlags & CompareFilesOptions;
type Result = Omit<FileComparison, 'total'>;

const EXAMPLES = `
Examples:
  scanvert compare icons/ -w 96                      against librsvg
  scanvert compare icons/ --against chromium --report report/
  scanvert compare icons/ --against-command 'resvg {input} {output}'
  scanvert compare after/ -r before/                 two folders of SVG or PNG
  scanvert compare icons/ -r base/ --update          write the baselines
  scanvert compare icons/ -r base/ --exact           no pixel may change
  scanvert compare charts/ -r base/ --ignore '#date' all but one element

Exit status: 0 all pass, 1 a difference or a missing baseline, 2 an error.`;

const STATUS_STYLES = { passed: 'green', updated: 'yellow', failed: 'red' } as const;
const MOST_NAMES_LISTED = 10;

export function defineCompare(command: Command): void {
  command
    .summary('check drawings against another renderer or stored files')
    .description(
      'Compare SVG or PNG files with what another renderer draws, with stored images or with other SVG files.',
    )
    .argument('<inputs...>', 'SVG, SVGZ or PNG files, folders or globs; - is standard input')
    .optionsGroup('Compare with:')
    .option('-r, --reference <path>', 'an image or SVG file, or a folder of them')
    .option('--update', 'write the PNG baselines that are missing or have changed')
    .option('--against <renderer>', 'librsvg (default), chromium or resvg')
    .option('--against-command <command>', 'any renderer; takes {input}, {output}, {width}, {height} and {time}')
    .optionsGroup('Verdict:')
    .option('--tolerance <kind>', 'of antialiasing: tight (default with -r) or loose')
    .option('--exact', 'forgive nothing, not even antialiasing')
    .option('--threshold <0-255>', 'how far a channel may be off (default: 8)', parse.number)
    .option('--max-pixels <n>', 'how many pixels may differ (default: 0)', parse.number)
    .option('--max-ratio <share>', 'what share of them may differ, such as 0.001 or 0.1%', parse.share)
    .option('--ignore <what>', 'leave out x,y,w,h, or elements by a CSS selector; may be repeated', ignored)
    .option('--fail-on-missing', 'fail for a reference that has no input')
    .optionsGroup('Reports:')
    .option('--report <folder>', 'write an HTML report')
    .option('--diff <folder>', 'write an image of the difference for each failure')
    .option('--junit <file>', 'write a JUnit XML report')
    .option('--json', 'print the results as JSON on standard output')
    .option('--quiet', 'print failures and errors only')
    .option('-j, --jobs <n>', 'how many files at once (default: one for each core, up to 8)', parse.number)
    .optionsGroup('Size:')
    .option('-w, --width <size>', 'width of the output', parse.length);
  addReadingFlags(addDrawingFlags(addFramingFlags(command)))
    .addHelpText('after', EXAMPLES)
    .action(run);
}

type Ignored = string | Region;

/** No selector starts with a digit. */
function ignored(text: string, earlier: readonly Ignored[] = []): Ignored[] {
  return [...earlier, /^\s*-?\d/.test(text) ? parse.region(text) : text];
}

async function run(args: string[], flags: CompareFlags): Promise<void> {
  const options = optionsOf(flags);
  const inputs = await fileInputsOf(args, options.limits);
  await stoppably(async (signal) => {
    const progress = new Progress();
    const results: Result[] = [];
    const errors = new ErrorsOnce();
    let plan: ComparisonPlan = { against: '', orphans: [] };
    const onPlan = (made: ComparisonPlan): void => {
      plan = made;
    };
    try {
      for await (const { total, ...result } of compareFiles(inputs, { ...options, signal, onPlan })) {
        results.push(result);
        const bar = total > 1 && Progress.possible && !flags.quiet;
        const lines = result.error ? errors.linesFor(result.input, result.error) : linesFor(result, flags, bar);
        for (const line of lines) progress.say(line);
        if (bar) progress.update(results.length, total);
      }
    } finally {
      progress.erase();
    }
    for (const line of errors.repeats()) say(line);
    conclude(results, plan, flags);
  });
}

/** A fault of the set-up, such as a missing font, is the same error for every file. */
class ErrorsOnce {
  readonly #inputsByError = new Map<string, string[]>();

  linesFor(input: string, error: Failure): string[] {
    const key = `${error.code} ${error.message}`;
    // One with a position belongs to its file.
    const earlier = error.line === undefined ? this.#inputsByError.get(key) : undefined;
    if (earlier) earlier.push(input);
    else if (error.line === undefined) this.#inputsByError.set(key, [input]);
    return earlier ? [] : [errorLine(input, error)];
  }

  repeats(): string[] {
    return [...this.#inputsByError.values()]
      .filter((inputs) => inputs.length > 1)
      .map(([first, ...others]) => `The same error as for ${first}: ${listOf(others)}`);
  }
}

function listOf(names: readonly string[]): string {
  const rest = names.length - MOST_NAMES_LISTED;
  return names.slice(0, MOST_NAMES_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

function linesFor({ input, status, message, warnings }: Result, flags: CompareFlags, bar: boolean): string[] {
  if (flags.json || status === 'error') return [];
  const verdict = `${input}: ${marked(STATUS_STYLES[status], `${status}:`)} ${message}`;
  if (flags.quiet) return status === 'failed' ? [verdict] : [];
  return [...warnings.map((warning) => warningLine(input, warning)), ...(bar && status === 'passed' ? [] : [verdict])];
}

function conclude(results: readonly Result[], plan: ComparisonPlan, flags: CompareFlags): void {
  const { json, quiet, report, failOnMissing } = flags;
  const { against, mirrored } = plan;
  // With that flag they are among the results.
  const orphans = failOnMissing ? [] : plan.orphans;
  const counts = { passed: 0, failed: 0, updated: 0, error: 0 };
  for (const { status } of results) counts[status]++;
  const { error: errors, ...verdicts } = counts;
  if (errors > 0) process.exitCode = EXIT.error;
  else if (counts.failed > 0) process.exitCode = EXIT.different;
  if (json) printJson({ ...plan, results, summary: { total: results.length, ...verdicts, errors } });
  if (json || quiet) return;
  for (const path of orphans) say(`${path}: ${marked('yellow', 'orphan:')} no input has this reference`);
  const leftOver = orphans.length > 0 ? `; ${counted(orphans.length, 'reference')} without an input` : '';
  say(`${tally({ ...verdicts, 'could not be compared': errors })}, against ${against}${leftOver}`);
  if (mirrored) {
    const [before, after] = mirrored;
    const remedy = `scanvert compare ${after} --reference ${before}`;
    say(`${marked('yellow', 'hint:')} ${before} and ${after} were not compared with each other. For that: ${remedy}`);
  }
  if (report !== undefined) say(`The report is ${join(report, 'index.html')}`);
}
