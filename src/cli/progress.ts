import { fstatSync } from 'node:fs';
import { counted, say, styled } from './messages.js';

/** Asks the cheap question first: see `whenOpened` in stop.ts. */
export function hasTerminal(): boolean {
  return (process.platform === 'win32' || fstatSync(2).isCharacterDevice()) && process.stderr.isTTY;
}

const REDRAW_MS = 80;
const WIDEST_BAR = 40;
const ERASE_LINE = '\r\x1b[K';

/** A bar on the last line of a terminal, with messages scrolling by above it. */
export class Progress {
  readonly #started = Date.now();
  #drawnAt = -Infinity;
  #bar = '';

  static get possible(): boolean {
    return hasTerminal() && process.env.TERM !== 'dumb';
  }

  get seconds(): number {
    return (Date.now() - this.#started) / 1000;
  }

  /** Without a `unit` it shows a percentage. */
  update(done: number, total: number, unit?: string): void {
    if (Date.now() - this.#drawnAt < REDRAW_MS) return;
    this.#drawnAt = Date.now();
    const share = unit ? `${done}/${counted(total, unit)}` : `${Math.floor((100 * done) / total)}%`;
    const text = ` ${share}, ${Math.ceil((this.seconds / done) * (total - done))} s left`;
    // A line that wraps could not be erased.
    const width = Math.max(0, Math.min(WIDEST_BAR, (process.stderr.columns || 80) - text.length - 1));
    const filled = Math.round((width * done) / total);
    this.#bar = styled('green', '█'.repeat(filled)) + styled('dim', '░'.repeat(width - filled)) + text;
    process.stderr.write(ERASE_LINE + this.#bar);
  }

  say(line: string): void {
    if (this.#bar !== '') process.stderr.write(ERASE_LINE);
    say(line);
    if (this.#bar !== '') process.stderr.write(this.#bar);
  }

  erase(): void {
    if (this.#bar !== '') process.stderr.write(ERASE_LINE);
    this.#bar = '';
  }
}
