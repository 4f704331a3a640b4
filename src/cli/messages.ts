// What the command says on standard error. A message about a file starts as a compiler's does, so editors can link it.
import { type Failure, printable, ScanvertError, type Warning } from '../index.js';

export const EXIT = { different: 1, error: 2 } as const;

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

type Style = keyof typeof STYLES;

/** Stands for the escape character until `say`. No argument, file name or message of the library can hold it. */
const STYLE_MARK = '\0';
const MARKED_STYLE = new RegExp(`${STYLE_MARK}(\\[\\d+m)`);

/** For text that is written as it is, such as a progress bar. */
export function styled(style: Style, text: string, start = '\x1b'): string {
  const coloured = process.stderr.isTTY && process.stderr.hasColors();
  return coloured ? `${start}[${STYLES[style]}m${text}${start}[0m` : text;
}

/** For part of a line that goes to `say`. */
export function marked(style: Style, text: string): string {
  return styled(style, text, STYLE_MARK);
}

/** Every message leaves here, so this is where control characters are escaped and passwords hidden. */
export function say(line: string): void {
  const parts = withoutPasswords(line).split(MARKED_STYLE);
  process.stderr.write(`${parts.map((part, i) => (i % 2 === 0 ? printable(part) : `\x1b${part}`)).join('')}\n`);
}

/** A URL that lands in the wrong place is quoted as an input or a flag, and logs are read by many. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/+)\S*@/gi, '$1***@');
}

export function usageError(message: string): ScanvertError {
  return new ScanvertError('invalid-option', message);
}

export function errorLine(file: string | undefined, error: Failure): string {
  if (file === undefined) {
    return `scanvert: ${marked('red', 'error:')} ${withFlagNames(error.message)}`;
  }
  return `${place(file, error)} ${marked('red', 'error:')} ${error.message}`;
}

/** Reports a failure of `work` under the file's name, or under the command's if there is no file. */
export async function aboutFile(file: string | undefined, work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof ScanvertError)) throw error;
    say(errorLine(error.code === 'invalid-option' ? undefined : file, error));
    process.exitCode = EXIT.error;
  }
}

export function warningLine(file: string, warning: Warning): string {
  const { element, message, code } = warning;
  const subject = element === undefined || message.includes(`<${element}>`) ? '' : `<${element}>: `;
  return `${place(file, warning)} ${marked('yellow', 'warning:')} ${subject}${message} ${marked('dim', `[${code}]`)}`;
}

export function noteLine(note: string, file = 'scanvert'): string {
  return `${place(file, {})} ${marked('dim', 'note:')} ${note}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** "3 passed, 1 failed": the counts that are not zero. */
export function tally(counts: Readonly<Record<string, number>>): string {
  const parts = Object.entries(counts).filter(([, count]) => count > 0);
  return parts.map(([status, count]) => `${count} ${status}`).join(', ');
}

export function printJson(value: unknown): void {
  process.stdout.write(`${jsonOf(value, 2)}\n`);
}

/** JSON escapes only the first 32 control characters; the others would reach the terminal. */
export function jsonOf(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent)
    .replace(/.+/g, printable)
    .replace(/[\u2028\u2029]/g, printable);
}

function place(file: string, { line, column }: Pick<Warning, 'line' | 'column'>): string {
  return marked('bold', `${[file, line, column].filter((part) => part !== undefined).join(':')}:`);
}

/** The library speaks of `colorScheme` and `region.x`; the user typed `--color-scheme` and `--region`. */
function withFlagNames(message: string): string {
  return message
    .replace(/^unknown option "limits\./, 'unknown limit "')
    .replace(/ for (\w+)(?:\[\d+\])?(?:\.(\w+))? but received /, (whole, name: string, part: string | undefined) => {
      if (name === 'inputs' || name === 'fonts') return whole;
      const flag = name === 'limits' ? 'limit' : name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      return ` for ${part ? `${part} in ` : ''}--${flag} but received `;
    });
}
