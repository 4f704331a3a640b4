// fast-xml-parser gathers text one character at a time, at some 32 bytes for each, and keeps every comment and CDATA
// section. Both are harmless in a small file, and would exhaust memory in a large one.
import type { Budget } from '../../base/budget.js';
import { checkLimit } from '../../base/limits.js';
import { matchAt, skipPast, skipRemark } from './prolog.js';
import { Source } from './source.js';

/** A longer text is broken by empty comments, at which the parser lets go of it. */
const LONGEST_TEXT = 2 ** 16;
const SMALL_FILE = 2 ** 21;
const LONGEST_REFERENCE = 256;
const WORK_PER_TEXT_CHARACTER = 20;
const TAG_DELIMITER = /["'>]/g;

export function prepareForParser(source: Source, start: number, budget: Budget): Source {
  const { text } = source;
  if (text.length < SMALL_FILE) return source;
  let [remarks, longestGap] = [0, 0];
  for (let offset = start, next = 0; offset < text.length; offset = next) {
    next = nextTag(text, offset + 1);
    longestGap = Math.max(longestGap, next - offset);
    if (text[offset + 1] === '!' || text[offset + 1] === '?') checkLimit('elements', ++remarks, budget.limits);
  }
  return longestGap > LONGEST_TEXT ? breakLongText(source, start, budget) : source;
}

function breakLongText(source: Source, start: number, budget: Budget): Source {
  const { text } = source;
  const pieces: string[] = [];
  let copied = 0;
  for (let offset = start; offset < text.length; ) {
    const textStart = skipMarkup(source, offset);
    offset = nextTag(text, textStart);
    for (let cut = textStart + LONGEST_TEXT; cut < offset; cut += LONGEST_TEXT) {
      const reference = text.slice(cut - LONGEST_REFERENCE, cut).lastIndexOf('&');
      if (reference >= 0) cut -= LONGEST_REFERENCE - reference;
      budget.spend(LONGEST_TEXT * WORK_PER_TEXT_CHARACTER);
      pieces.push(text.slice(copied, cut));
      copied = cut;
    }
  }
  return copied === 0 ? source : new Source([...pieces, text.slice(copied)].join('<!---->'));
}

function skipMarkup(source: Source, start: number): number {
  const { text } = source;
  if (text.startsWith('<![', start)) return skipPast(source, ']]>', start, 'a CDATA section');
  let offset = skipRemark(source, start);
  if (offset > start) return offset;
  for (let found = matchAt(TAG_DELIMITER, text, offset); found; found = matchAt(TAG_DELIMITER, text, offset)) {
    if (found[0] === '>') return found.index + 1;
    offset = text.indexOf(found[0], found.index + 1) + 1 || text.length;
  }
  return text.length;
}

function nextTag(text: string, offset: number): number {
  const index = text.indexOf('<', offset);
  return index < 0 ? text.length : index;
}
