import type { Budget } from '../../base/budget.js';
import { quote, type ScanvertError } from '../../base/errors.js';
import { limitError } from '../../base/limits.js';
import { commonName } from './common-names.js';
import type { Entities } from './entities.js';
import { replaceEach, type Source, skipSpace } from './source.js';

const [QUOTE, APOSTROPHE, SLASH, COLON, EQUALS, GREATER] = [...`"'/:=>`].map((sign) => sign.charCodeAt(0));

/** Marks the ASCII characters of a name with 1, and those that may also start one with 2. */
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[A-Za-z_:]/.test(character) ? 2 : Number(/[\d.-]/.test(character));
});
const NOT_LITERAL = /[&<\n\t]/;

/** Far beyond real use. Attributes are looked up by a linear search, each time that an element is used. */
const MOST_ATTRIBUTES = 1000;
/** Attributes take memory too, so five of them count as an element. */
const VALUES_PER_ELEMENT = 5;
const WORK_PER_ATTRIBUTE = 100;
const WORK_PER_COMPARISON = 10;
const WORK_PER_NORMALIZED_CHARACTER = 10;

/** A fault in XML that is no fault in HTML. */
export class HtmlSyntax extends Error {
  readonly asXml: ScanvertError;

  constructor(asXml: ScanvertError) {
    super(asXml.message);
    this.asXml = asXml;
  }
}

/** Checks a start tag and slices its attributes straight from the source. The fields describe the last tag read. */
export class StartTagReader {
  /** The offset after the tag's `>`. */
  end = 0;
  selfClosing = false;
  /** Whether an attribute has a prefix or is `xmlns`. */
  qualified = false;
  readonly #source: Source;
  readonly #entities: Entities;
  readonly #budget: Budget;
  readonly #scratch: string[] = [];
  #values = 0;

  constructor(source: Source, entities: Entities, budget: Budget) {
    this.#source = source;
    this.#entities = entities;
    this.#budget = budget;
  }

  /** Reads the tag whose `<` is at `start`, and returns names and values in turn. */
  read(start: number): string[] {
    const { text } = this.#source;
    const attributes = this.#scratch;
    let count = 0;
    let offset = this.#skipName(start + 1, 'an element name');
    this.qualified = false;
    for (;;) {
      const nameStart = skipSpace(text, offset);
      const next = text.charCodeAt(nameStart);
      this.selfClosing = next === SLASH && text.charCodeAt(nameStart + 1) === GREATER;
      if (next === GREATER || this.selfClosing) {
        this.end = nameStart + (this.selfClosing ? 2 : 1);
        this.#account(count / 2);
        return attributes.slice(0, count);
      }
      if (nameStart === offset) throw this.#expected('a space or ">"', offset);
      offset = this.#skipName(nameStart, 'an attribute name or ">"');
      const name = commonName(text, nameStart, offset) ?? this.#rareName(nameStart, offset);
      if (name === 'xmlns') this.qualified = true;
      this.#checkNew(name, count, nameStart);
      const valueStart = this.#skipEquals(offset, name) + 1;
      offset = text.indexOf(text[valueStart - 1], valueStart) + 1;
      if (offset === 0) throw this.#source.truncated(`inside the value of ${quote(name)}`);
      const value = text.slice(valueStart, offset - 1);
      attributes[count++] = name;
      attributes[count++] = NOT_LITERAL.test(value) ? this.#normalize(value, valueStart) : value;
    }
  }

  /** It takes as much memory as a value. */
  #rareName(start: number, end: number): string {
    this.#values++;
    return this.#source.text.slice(start, end);
  }

  #account(attributes: number): void {
    const { limits } = this.#budget;
    this.#values += attributes;
    if (this.#values > limits.elements * VALUES_PER_ELEMENT + MOST_ATTRIBUTES) throw limitError('elements', limits);
    this.#budget.spend(attributes * (WORK_PER_ATTRIBUTE + attributes * WORK_PER_COMPARISON));
  }

  #skipName(start: number, expectation: string): number {
    const { text } = this.#source;
    let offset = start;
    for (; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code < 128 ? IN_NAME[code] < (offset === start ? 2 : 1) : !isNameLetter(code)) break;
      if (code === COLON) this.qualified = true;
    }
    if (offset === start) throw this.#expected(expectation, start);
    return offset;
  }

  #checkNew(name: string, count: number, offset: number): void {
    if (count === 2 * MOST_ATTRIBUTES) {
      throw this.#source.malformed(`an element has more than ${MOST_ATTRIBUTES} attributes`, offset);
    }
    for (let i = 0; i < count; i += 2) {
      if (this.#scratch[i] === name) throw this.#source.malformed(`the attribute ${quote(name)} is repeated`, offset);
    }
  }

  /** Returns the offset of the quote that opens the value. */
  #skipEquals(nameEnd: number, name: string): number {
    const { text } = this.#source;
    const equals = skipSpace(text, nameEnd);
    if (text.charCodeAt(equals) !== EQUALS) throw new HtmlSyntax(this.#expected(`"=" after ${quote(name)}`, equals));
    const opening = skipSpace(text, equals + 1);
    const code = text.charCodeAt(opening);
    if (code === QUOTE || code === APOSTROPHE) return opening;
    throw new HtmlSyntax(this.#expected(`a value in quotes for ${quote(name)}`, opening));
  }

  #normalize(value: string, offset: number): string {
    const less = value.indexOf('<');
    if (less >= 0)
      throw new HtmlSyntax(this.#source.malformed('a value holds "<": is a quote missing?', offset + less));
    this.#budget.spend(value.length * WORK_PER_NORMALIZED_CHARACTER);
    return this.#entities.decode(replaceEach(value, ['\n', '\t'], ' '), offset);
  }

  #expected(expectation: string, offset: number): ScanvertError {
    const source = this.#source;
    if (offset >= source.text.length - 1 && !source.text.endsWith('>')) return source.truncated('inside a tag');
    return source.malformed(`expected ${expectation}, found ${quote(source.text[offset] ?? '')}`, offset);
  }
}

/** Beyond ASCII, anything but white space: the parser ends a name there. */
function isNameLetter(code: number): boolean {
  return !/\s/.test(String.fromCharCode(code));
}
