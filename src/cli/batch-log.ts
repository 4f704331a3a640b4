import type { FileResult, WrittenFile } from '../index.js';
import { counted, EXIT, errorLine, jsonOf, noteLine, printJson, say, tally, warningLine } from './messages.js';
import { hasTerminal, Progress } from './progress.js';

interface Manner {
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly watch?: boolean;
}

/** Tells of conversions as they finish: a bar on a terminal, a line for each file elsewhere, or JSON. */
export class BatchLog {
  readonly #manner: Manner;
  readonly #progress = new Progress();
  readonly #counts = { converted: 0, skipped: 0, failed: 0 };
  readonly #forJson: Omit<FileResult, 'total'>[] = [];
  /** A note is about the flags, so once is enough. */
  readonly #noted = new Set<string>();
  #done = 0;
  #total = 0;

  constructor(manner: Manner) {
    this.#manner = manner;
  }

  /** For the `onProgress` option of a lone file. */
  readonly showProgress = (done: number, total: number): void => {
    if (!this.#manner.quiet && Progress.possible) this.#progress.update(done, total);
  };

  /** For the `onNotice` option of a queue. */
  readonly notice = (message: string): void => {
    if (!this.#manner.quiet) this.#progress.say(noteLine(message));
  };

  add({ total, ...result }: FileResult): void {
    const { json, quiet, watch } = this.#manner;
    const { input, status, outputs, warnings, notes = [], error } = result;
    this.#counts[status]++;
    this.#done++;
    this.#total = total;
    if (total === 1) this.#progress.erase();
    if (!quiet && !json) {
      for (const warning of warnings) this.#progress.say(warningLine(input, warning));
      for (const note of notes) if (!this.#noted.has(note)) this.#progress.say(noteLine(note, input));
      for (const note of notes) this.#noted.add(note);
    }
    if (error) {
      this.#progress.say(errorLine(input, error));
      process.exitCode = EXIT.error;
    }
    if (json && watch) process.stdout.write(`${jsonOf(result)}\n`);
    else if (json) this.#forJson.push(result);
    if (quiet) return;
    if (total > 1 && !watch && Progress.possible) this.#progress.update(this.#done, total, 'file');
    // In a script, one file that converts needs no comment.
    else if (!json && (total > 1 || watch || hasTerminal())) {
      for (const output of outputs) {
        if (output.index === undefined) say(`${input} -> ${describe(output)}`);
        // Every document's result lists the atlas.
        else if (this.#done === total) say(`${counted(total, 'file')} -> ${describe(output)} and ${output.index}`);
      }
      if (status === 'skipped') say(`${input}: skipped, the output exists`);
    }
  }

  close(): void {
    const { json, quiet, watch } = this.#manner;
    this.#progress.erase();
    if (watch || this.#done === 0) return;
    const { seconds } = this.#progress;
    if (json) printJson({ results: this.#forJson, summary: { total: this.#total, ...this.#counts } });
    else if (!quiet && this.#total > 1) {
      say(`${tally({ ...this.#counts, 'not done': this.#total - this.#done })} in ${seconds.toFixed(1)} s`);
    }
  }
}

function describe({ path, width, height, bytes }: WrittenFile): string {
  const size = bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  return `${path} (${width} x ${height}, ${size})`;
}
