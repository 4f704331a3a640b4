// What fast-xml-parser is given to read: the source, less the few things that it reads badly.
// - It looks for attributes in a processing instruction, and so trips over a lone quote.
// - It takes a DOCTYPE anywhere.
// - It gathers text, and tags with tabs, one character at a time at some 32 bytes for each, and it keeps every comment
//   and CDATA section. That is harmless in a small file, and would exhaust memory in a large one.
// - It makes some thirty calls for each element. Most of a drawing is runs of empty elements, which have no structure
//   to find, so a run reaches it as one tag that gives the run's length.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { checkLimit } from '../base/limits.js';
import { matchAt, skipCommentOrInstruction, skipPast } from './markup.js';
import type { Source } from './source.js';
import { TextJoiner } from './text-joiner.js';

const SMALL_FILE = 2 ** 22;
const LONGEST_TEXT = 2 ** 16;
const LONGEST_REFERENCE = 256;
/** At a comment the parser reports the text so far, and lets go of it. */
const BREAK = '<!---->';
const TAG_NAME = /<[^\s>]*/y;
const [QUOTE, APOSTROPHE, GREATER] = [0x22, 0x27, 0x3e];

/** No name starts with it. */
export const RUN_MARK = '=';
/** None of its parts reaches past a `<`, so a search takes linear time. */
const EMPTY_ELEMENT = `<[a-z][^<>"'/]*(?:"[^"<]*"[^<>"'/]*){0,32}/>`;
const RUN = new RegExp(`${EMPTY_ELEMENT}(?:[ \n\t]*${EMPTY_ELEMENT}){0,255}`, 'y');
const RUN_OR_VERBATIM = new RegExp(`<!--[^]*?(?:-->|$)|<!\\[CDATA\\[[^]*?(?:]]>|$)|${RUN.source}`, 'g');

const tagFor = (run: string): string => `<${RUN_MARK}${run.length}/>`;

export function parserInput(source: Source, start: number, budget: Budget): string {
  const { text } = source;
  if (text.length < SMALL_FILE && !text.includes('<?', start) && !text.includes('<!D', start)) {
    return text.slice(start).replace(RUN_OR_VERBATIM, (found) => (found[1] === '!' ? found : tagFor(found)));
  }
  const input = new TextJoiner(text, start);
  let nonElements = 0;
  for (let offset = start; offset < text.length; ) {
    const kind = text[offset + 1];
    const isNonElement = kind === '!' || kind === '?';
    if (isNonElement) checkLimit('elements', ++nonElements, budget.limits);
    const run = text.length < SMALL_FILE ? undefined : matchAt(RUN, text, offset)?.[0];
    const end = run ? offset + run.length : isNonElement ? skipNonElement(source, offset) : skipTag(text, offset);
    budget.spend((end - offset) * COST.tagCharacter);
    if (run) input.replace(offset, end, tagFor(run));
    else if (kind === '?') input.replace(offset, end, BREAK);
    else if (kind !== '!' && end - offset > LONGEST_TEXT) input.replace(offset, end, bareTag(text, offset, end));
    offset = breakText(text, end, input, budget);
  }
  return input.finish();
}

function bareTag(text: string, start: number, end: number): string {
  return matchAt(TAG_NAME, text, start)?.[0] + (text.startsWith('/>', end - 2) ? ' />' : '>');
}

/** Returns where the text ends. No break falls inside a reference. */
function breakText(text: string, start: number, input: TextJoiner, budget: Budget): number {
  const less = text.indexOf('<', start);
  const end = less < 0 ? text.length : less;
  budget.spend((end - start) * COST.escapedTextCharacter);
  for (let cut = start + LONGEST_TEXT; cut < end; cut += LONGEST_TEXT) {
    const reference = text.slice(cut - LONGEST_REFERENCE, cut).lastIndexOf('&');
    if (reference >= 0) cut -= LONGEST_REFERENCE - reference;
    input.replace(cut, cut, BREAK);
  }
  return end;
}

function skipNonElement(source: Source, start: number): number {
  if (source.text.startsWith('<![CDATA[', start)) return skipPast(source, ']]>', start, 'a CDATA section');
  const end = skipCommentOrInstruction(source, start);
  if (end === start) throw source.malformed('expected a comment or a CDATA section', start);
  return end;
}

function skipTag(text: string, start: number): number {
  for (let offset = start; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === GREATER) return offset + 1;
    if (code === QUOTE || code === APOSTROPHE) offset = text.indexOf(text[offset], offset + 1);
    if (offset < 0) break;
  }
  return text.length;
}
