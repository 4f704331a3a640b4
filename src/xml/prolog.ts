// What comes before the root element. fast-xml-parser never sees it: its DOCTYPE reader drops every entity that
// refers to another, and rejects a file that merely declares an external one.
import { quote, ScanvertError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { type Source, skipSpace } from './source.js';

/** Replacement texts by name. An external entity has none, and is never read. */
export type EntityDeclarations = ReadonlyMap<string, string | undefined>;

export interface Prolog {
  /** The offset of the root element's `<`. */
  readonly end: number;
  readonly entities: EntityDeclarations;
  readonly stylesheets: readonly string[];
}

const DOCTYPE = /<!DOCTYPE/iy;
const ENTITY = /<!ENTITY\s+([^\s%"'>]+)\s+(?:"([^"]*)"|'([^']*)')?/y;
const HTML_PAGE = /<(?:html|head|body)[\s>]/iy;
const COMMENT_OR_STYLESHEET = /<!--[\s\S]*?(?:-->|$)|<\?xml-stylesheet([\s\S]*?)(?:\?>|$)/g;
const PSEUDO_ATTRIBUTES = ['href', 'type', 'alternate'].map((name) => new RegExp(`\\s${name}\\s*=\\s*(["'])([^"']*)`));
const DELIMITER = /["'[>]/g;

export function readProlog(source: Source, limits: Limits): Prolog {
  const { text } = source;
  const entities = new Map<string, string | undefined>();
  let end = skipMiscellany(source, 0);
  if (matchAt(DOCTYPE, text, end)) end = skipMiscellany(source, readDoctype(source, end, entities, limits));
  if (end === text.length) {
    const blank = skipSpace(text, 0) === end;
    throw new ScanvertError('not-svg', blank ? 'the input is empty' : 'the input has no <svg> element');
  }
  if (matchAt(HTML_PAGE, text, end) || /<!DOCTYPE\s+html\s*>\s*<(?!svg)/i.test(text.slice(0, end + 4))) {
    throw new ScanvertError('not-svg', 'the input is an HTML page, not SVG');
  }
  if (text[end] !== '<') {
    const beginning = quote(text.slice(end, end + 100).split('\n')[0]);
    throw new ScanvertError('not-svg', `the input is not SVG: it begins with ${beginning}`, source.locate(end));
  }
  return { end, entities, stylesheets: stylesheetsIn(text.slice(0, end)) };
}

function stylesheetsIn(prolog: string): string[] {
  const links: string[] = [];
  if (!prolog.includes('<?xml-stylesheet')) return links;
  for (const [, instruction = ''] of prolog.matchAll(COMMENT_OR_STYLESHEET)) {
    const [href, type = 'text/css', alternate] = PSEUDO_ATTRIBUTES.map((pattern) => pattern.exec(instruction)?.[2]);
    if (href && type === 'text/css' && alternate !== 'yes') links.push(href.replaceAll('&amp;', '&'));
  }
  return links;
}

/** Skips white space, comments and processing instructions. */
export function skipMiscellany(source: Source, offset: number): number {
  for (;;) {
    const start = skipSpace(source.text, offset);
    offset = skipRemark(source, start);
    if (offset === start) return offset;
  }
}

/** Skips the comment or processing instruction at `offset`, if there is one. */
export function skipRemark(source: Source, offset: number): number {
  if (source.text.startsWith('<!--', offset)) return skipPast(source, '-->', offset + 4, 'a comment');
  if (source.text.startsWith('<?', offset)) return skipPast(source, '?>', offset + 2, 'a processing instruction');
  return offset;
}

export function skipPast(source: Source, terminator: string, offset: number, construct: string): number {
  const end = source.text.indexOf(terminator, offset);
  if (end < 0) throw source.truncated(`inside ${construct}`);
  return end + terminator.length;
}

function readDoctype(source: Source, start: number, entities: Map<string, string | undefined>, limits: Limits): number {
  const { text } = source;
  let offset = skipDeclaration(source, start);
  if (text[offset - 1] === '>') return offset;
  for (offset = skipMiscellany(source, offset); text[offset] !== ']'; offset = skipMiscellany(source, offset)) {
    if (text[offset] === '%') {
      offset = skipPast(source, ';', offset, 'the DOCTYPE');
      continue;
    }
    if (offset < text.length && text[offset] !== '<') throw source.malformed('stray text in the DOCTYPE', offset);
    const entity = matchAt(ENTITY, text, offset);
    if (entity && !entities.has(entity[1])) entities.set(entity[1], entity[2] ?? entity[3]);
    checkLimit('elements', entities.size, limits);
    offset = skipDeclaration(source, offset);
  }
  return skipPast(source, '>', offset, 'the DOCTYPE');
}

/** Goes past the next `>` or `[` that is not in quotes. */
function skipDeclaration(source: Source, offset: number): number {
  for (;;) {
    const delimiter = matchAt(DELIMITER, source.text, offset);
    if (!delimiter) throw source.truncated('inside the DOCTYPE');
    offset = delimiter.index + 1;
    if (delimiter[0] === '>' || delimiter[0] === '[') return offset;
    offset = skipPast(source, delimiter[0], offset, 'the DOCTYPE');
  }
}

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
