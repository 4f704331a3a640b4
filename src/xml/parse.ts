// fast-xml-parser, driven as a stream of elements and text. Its tree, its attribute maps and its validator each
// cost more than the parse itself, so all three are off. In their place an offset follows the parser through the
// source: it slices attributes in place and checks the end tags, which the parser takes on trust.
import { XMLParser } from 'fast-xml-parser';
import type { Budget } from '../base/budget.js';
import { quote, ScanvertError } from '../base/errors.js';
import { isError } from '../base/realms.js';
import { type BuiltDocument, TreeBuilder } from './builder.js';
import { commonName } from './common-names.js';
import type { AttributeDefaults } from './doctype.js';
import type { Entities } from './entities.js';
import { HTML_VOID_ELEMENT } from './html-names.js';
import { skipCommentOrInstruction, skipMiscellany, skipPast } from './markup.js';
import { parserInput, RUN_MARK } from './parser-input.js';
import { type Source, skipSpace } from './source.js';
import { HtmlSyntax, StartTagReader } from './start-tag.js';

const [LESS, SLASH, GREATER, BANG, QUESTION] = [...'</>!?'].map((sign) => sign.charCodeAt(0));
const [CDATA_START, CDATA_END] = ['<![CDATA[', ']]>'];
/** The parser throws at these, so they pass through it behind a `#`. */
const REFUSED_NAMES = ['__proto__', 'constructor', 'prototype'];
/** Some tools pad a file with NULs, or end it with DOS's Ctrl-Z. */
const PADDING = ['\0', '\x1a'];

/** All that the pinned version says of bad markup. */
const MARKUP_FAULT = /is not closed|^readTagExp returned|^Invalid tag name|^\[SECURITY]/;

/** The parse under way. Parsing is synchronous, and setting up a parser costs as much as reading an icon. */
let cursor: ParseCursor | undefined;

const ignore = (): void => {};

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: true,
  ignorePiTags: true,
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  // Without one of ours, it would build a decoder for each document and never use it.
  entityDecoder: {
    setExternalEntities: ignore,
    addInputEntities: ignore,
    reset: ignore,
    setXmlVersion: ignore,
    decode: String,
  },
  strictReservedNames: false,
  jPath: false,
  maxNestedTags: Number.POSITIVE_INFINITY,
  // Naming comments makes the parser report the text on either side of one separately.
  commentPropName: '#comment',
  onDangerousProperty: (name) => name,
  transformTagName: (name) => (REFUSED_NAMES.includes(name) ? `#${name}` : name),
  updateTag: (name) => cursor?.tag(name) ?? false,
  tagValueProcessor: (_, text) => cursor?.text(text) ?? '',
});

/** Parses from the root element, at `start`, to the end. Throws `HtmlSyntax` where HTML's rules might do better. */
export function parseXml(
  source: Source,
  start: number,
  entities: Entities,
  defaults: AttributeDefaults,
  budget: Budget,
): BuiltDocument {
  const input = parserInput(source, start, budget);
  const current = new ParseCursor(source, start, entities, defaults, budget);
  cursor = current;
  try {
    parser.parse(input);
  } catch (error) {
    if (error instanceof ScanvertError || error instanceof HtmlSyntax) throw error;
    // The parser's errors about markup have no position. `finish` finds what it stumbled over.
    if (!(isError(error) && MARKUP_FAULT.test(error.message))) {
      throw new ScanvertError('internal', `the XML parser failed: ${error}`, { cause: error });
    }
  } finally {
    cursor = undefined;
  }
  return current.finish();
}

class ParseCursor {
  readonly #source: Source;
  readonly #entities: Entities;
  readonly #tags: StartTagReader;
  readonly #builder: TreeBuilder;
  readonly #openNames: string[] = [];
  readonly #rootOffset: number;
  #offset: number;

  constructor(source: Source, start: number, entities: Entities, defaults: AttributeDefaults, budget: Budget) {
    this.#source = source;
    this.#entities = entities;
    this.#tags = new StartTagReader(source, entities, defaults, budget);
    this.#builder = new TreeBuilder(budget, source);
    this.#rootOffset = start;
    this.#offset = start;
  }

  /** Returns `false`, which keeps the element out of the parser's own tree. */
  tag(name: string): false {
    if (!this.#catchUp()) return false;
    const { text } = this.#source;
    const runEnd = name[0] === RUN_MARK ? this.#offset + Number(name.slice(1)) : 0;
    this.#openElement();
    while (this.#offset < runEnd && this.#openNames.length > 0) {
      const next = text.indexOf('<', this.#offset);
      if (next > this.#offset) this.#builder.addText(text.slice(this.#offset, next));
      this.#offset = next;
      this.#openElement();
    }
    return false;
  }

  /** Returns no text, for the same reason. */
  text(value: string): '' {
    if (!this.#catchUp()) return '';
    const source = this.#source;
    const start = this.#offset;
    if (source.text.charCodeAt(start) !== LESS) {
      this.#builder.addText(this.#entities.decode(value, start));
      this.#offset += value.length;
    } else if (source.text.startsWith(CDATA_START, start)) {
      this.#builder.addText(value);
      this.#offset += CDATA_START.length + value.length + CDATA_END.length;
    } else {
      throw source.malformed('unexpected markup', start);
    }
    return '';
  }

  finish(): BuiltDocument {
    const source = this.#source;
    if (this.#catchUp()) this.#failUnfinished();
    let end = skipMiscellany(source, this.#offset);
    while (PADDING.includes(source.text[end])) end = skipSpace(source.text, end + 1);
    if (end < source.text.length) throw source.malformed('there is more after the end of the root element', end);
    return this.#builder.finish();
  }

  #failUnfinished(): never {
    const source = this.#source;
    while (this.#catchUp()) {
      const start = source.text.indexOf('<', this.#offset);
      if (start < 0) throw source.truncated(`before ${this.#describeOpen()} is closed`);
      if (start === this.#offset) break;
      this.#offset = start;
    }
    if (source.text.startsWith(CDATA_START, this.#offset)) skipPast(source, CDATA_END, this.#offset, 'a CDATA section');
    this.#tags.read(this.#offset);
    throw source.malformed('unexpected markup', this.#offset);
  }

  /** Passes what the parser does not report. Returns whether the root is still to be closed. */
  #catchUp(): boolean {
    const source = this.#source;
    const { text } = source;
    for (;;) {
      const start = this.#offset;
      if (this.#openNames.length === 0) return start === this.#rootOffset;
      if (text.charCodeAt(start) !== LESS) return true;
      const next = text.charCodeAt(start + 1);
      if (next === SLASH) this.#closeElement();
      else if (next !== BANG && next !== QUESTION) return true;
      else if (text.startsWith(CDATA_START + CDATA_END, start)) this.#offset += CDATA_START.length + CDATA_END.length;
      else this.#offset = skipCommentOrInstruction(source, start);
      if (this.#offset === start) return true;
    }
  }

  #openElement(): void {
    const start = this.#offset;
    if (this.#source.text.charCodeAt(start) !== LESS) throw this.#source.malformed('unexpected text', start);
    const tags = this.#tags;
    const attributes = tags.read(start);
    const { name } = tags;
    this.#builder.open(commonName(name) ?? name, attributes, tags.qualified, start);
    if (tags.selfClosing) this.#builder.close();
    else this.#openNames.push(name);
    this.#offset = tags.end;
  }

  #closeElement(): void {
    const { text } = this.#source;
    const name = this.#openNames[this.#openNames.length - 1];
    const nameStart = this.#offset + 2;
    const end = skipSpace(text, nameStart + name.length);
    if (text.charCodeAt(end) !== GREATER || !text.startsWith(name, nameStart)) throw this.#mismatch(name);
    this.#openNames.pop();
    this.#builder.close();
    this.#offset = end + 1;
  }

  #mismatch(openName: string): Error {
    const source = this.#source;
    const end = source.text.indexOf('>', this.#offset);
    if (end < 0) return source.truncated('inside a tag');
    const found = quote(source.text.slice(this.#offset, end + 1));
    const error = source.malformed(`found ${found} where ${this.#describeOpen()} should be closed`, this.#offset);
    return HTML_VOID_ELEMENT.test(openName) ? new HtmlSyntax(error) : error;
  }

  #describeOpen(): string {
    const { line } = this.#source.locate(this.#builder.current?.offset ?? 0);
    return `${quote(`<${this.#openNames.at(-1)}>`)} from line ${line}`;
  }
}
