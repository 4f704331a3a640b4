// Small steps through markup, which the readers of the prolog, the DOCTYPE and the elements share.
import { type Source, skipSpace } from './source.js';

/** Skips white space, comments and processing instructions. */
export function skipMiscellany(source: Source, offset: number): number {
  for (;;) {
    const start = skipSpace(source.text, offset);
    offset = skipCommentOrInstruction(source, start);
    if (offset === start) return offset;
  }
}

/** Skips the comment or processing instruction at `offset`, if there is one. */
export function skipCommentOrInstruction(source: Source, offset: number): number {
  if (source.text.startsWith('<!--', offset)) return skipPast(source, '-->', offset + 4, 'a comment');
  if (source.text.startsWith('<?', offset)) return skipPast(source, '?>', offset + 2, 'a processing instruction');
  return offset;
}

export function skipPast(source: Source, terminator: string, offset: number, construct: string): number {
  const end = source.text.indexOf(terminator, offset);
  if (end < 0) throw source.truncated(`inside ${construct}`);
  return end + terminator.length;
}

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** `name` is `#` and a decimal number, or `#x` and a hexadecimal one. */
export function characterOf(name: string): string {
  const code = Number(`0${name.slice(1)}`);
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
}
