// What comes before the root element. fast-xml-parser never sees it: its DOCTYPE reader drops every entity that
// refers to another, and rejects a file that merely declares an external one.

import type { Budget } from '../base/budget.js';
import { quote, ScanvertError } from '../base/errors.js';
import { type AttributeDefaults, Doctype, type EntityDeclarations } from './doctype.js';
import { matchAt, skipMiscellany } from './markup.js';
import { type Source, skipSpace } from './source.js';

export interface Prolog {
  /** The offset of the root element's `<`. */
  readonly end: number;
  readonly entities: EntityDeclarations;
  readonly defaults: AttributeDefaults;
  readonly stylesheets: readonly string[];
}

const DOCTYPE = /<!DOCTYPE/iy;
const HTML_PAGE = /<(?:html|head|body)[\s>]/iy;
const COMMENT_OR_STYLESHEET = /<!--[\s\S]*?(?:-->|$)|<\?xml-stylesheet([\s\S]*?)(?:\?>|$)/g;
const PSEUDO_ATTRIBUTES = ['href', 'type', 'alternate'].map((name) => new RegExp(`\\s${name}\\s*=\\s*(["'])([^"']*)`));

/** A whole page is mostly a server's error, which must not be taken for the logo in it, unless `mayBePage`. */
export function readProlog(source: Source, budget: Budget, mayBePage = false): Prolog {
  const { text } = source;
  const doctype = new Doctype(budget);
  let end = skipMiscellany(source, 0);
  if (matchAt(DOCTYPE, text, end)) end = skipMiscellany(source, doctype.read(source, end));
  if (end === text.length) {
    const blank = skipSpace(text, 0) === end;
    throw new ScanvertError('not-svg', blank ? 'the input is empty' : 'the input has no <svg> element');
  }
  const isPage = matchAt(HTML_PAGE, text, end) || /<!DOCTYPE\s+html\s*>\s*<(?!svg)/i.test(text.slice(0, end + 4));
  if (isPage && !mayBePage) {
    const hint = /<svg[\s>]/i.test(text) ? '. To draw an <svg> in it, choose one with --nth or { nth }, from 1' : '';
    throw new ScanvertError('not-svg', `the input is an HTML page, not SVG${hint}`);
  }
  if (text[end] !== '<') {
    const beginning = quote(text.slice(end, end + 100).split('\n')[0]);
    throw new ScanvertError('not-svg', `the input is not SVG: it begins with ${beginning}`, source.locate(end));
  }
  return {
    end,
    entities: doctype.entities,
    defaults: doctype.defaults,
    stylesheets: stylesheetsIn(text.slice(0, end)),
  };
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
