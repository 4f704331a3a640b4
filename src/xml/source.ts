import { ScanvertError, type SourcePosition } from '../base/errors.js';

/** Lines are counted once for each block of this many characters, so many warnings in a huge file stay cheap. */
const BLOCK = 2 ** 16;

interface LineCount {
  readonly line: number;
  readonly lineStart: number;
}

/** The text of a document, with `\n` as its only line end. */
export class Source {
  readonly text: string;
  readonly #atBlockStart: LineCount[] = [{ line: 1, lineStart: 0 }];

  constructor(text: string) {
    this.text = text.includes('\r') ? replaceEach(text, ['\r\n', '\r'], '\n') : text;
  }

  locate(offset: number): SourcePosition {
    const counts = this.#atBlockStart;
    const block = Math.floor(offset / BLOCK);
    for (let last = counts.length - 1; last < block; last++) {
      counts.push(this.#countLines(counts[last], last * BLOCK, (last + 1) * BLOCK));
    }
    const { line, lineStart } = this.#countLines(counts[block], block * BLOCK, offset);
    return { line, column: offset - lineStart + 1 };
  }

  malformed(problem: string, offset: number): ScanvertError {
    return new ScanvertError('malformed-xml', `malformed XML: ${problem}`, this.locate(offset));
  }

  truncated(place: string): ScanvertError {
    return this.malformed(`the file is cut short ${place}`, this.text.length);
  }

  #countLines({ line, lineStart }: LineCount, start: number, end: number): LineCount {
    const part = this.text.slice(start, end);
    for (let i = part.indexOf('\n'); i >= 0; i = part.indexOf('\n', i + 1)) {
      line++;
      lineStart = start + i + 1;
    }
    return { line, lineStart };
  }
}

/** Block by block, with `split` and `join`: `replaceAll` builds a rope, at dozens of bytes for each match. */
export function replaceEach(text: string, targets: readonly string[], replacement: string): string {
  let result = '';
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + BLOCK + (text.startsWith('\r\n', start + BLOCK - 1) ? 1 : 0);
    result += targets.reduce((block, target) => block.split(target).join(replacement), text.slice(start, end));
  }
  return result;
}

function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09;
}

export function skipSpace(text: string, offset: number): number {
  while (offset < text.length && isSpace(text.charCodeAt(offset))) offset++;
  return offset;
}
