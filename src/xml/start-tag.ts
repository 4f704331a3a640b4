import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { quote, type ScanvertError } from '../base/errors.js';
import { limitError } from '../base/limits.js';
import { commonName } from './common-names.js';
import type { AttributeDefaults } from './doctype.js';
import type { Entities } from './entities.js';
import { replaceEach, type Source, skipSpace } from './source.js';

const [SLASH, GREATER] = [...'/>'].map((sign) => sign.charCodeAt(0));

// Regular expressions are machine code from their first use, long before a loop over characters would be.
/** Beyond ASCII, a name has anything but white space: the parser ends a name there. */
const NAME = /[^\0-9;-@[-^`{-\x7f\s][^\0-,/;-@[-^`{-\x7f\s]*/y;
/** The name; then the value if it stands for itself, or else the value with its quotes. */
const ATTRIBUTE = new RegExp(`[ \n\t]+(${NAME.source})[ \n\t]*=[ \n\t]*(?:"([^"&<\n\t]*)"|("[^"]*"|'[^']*'))`, 'y');

/** Far beyond real use. Attributes are looked up by a linear search, each time that an element is used. */
const MOST_ATTRIBUTES = 1000;
/** Attributes take memory too, so five of them count as an element. */
const VALUES_PER_ELEMENT = 5;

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
  name = '';
  /** The offset after the tag's `>`. */
  end = 0;
  selfClosing = false;
  /** Whether an attribute has a prefix or is `xmlns`. */
  qualified = false;
  readonly #source: Source;
  readonly #entities: Entities;
  readonly #defaults: AttributeDefaults | undefined;
  readonly #budget: Budget;
  readonly #scratch: string[] = [];
  #values = 0;

  constructor(source: Source, entities: Entities, defaults: AttributeDefaults, budget: Budget) {
    this.#source = source;
    this.#entities = entities;
    this.#defaults = defaults.size > 0 ? defaults : undefined;
    this.#budget = budget;
  }

  /** Reads the tag whose `<` is at `start`, and returns names and values in turn. */
  read(start: number): string[] {
    const { text } = this.#source;
    const attributes = this.#scratch;
    let count = 0;
    let offset = this.#skipName(start + 1, 'an element name');
    this.name = text.slice(start + 1, offset);
    this.qualified = false;
    while (!this.#endsAt(offset)) {
      ATTRIBUTE.lastIndex = offset;
      const match = ATTRIBUTE.exec(text);
      if (!match) {
        if (this.#endsAt(skipSpace(text, offset))) break;
        throw this.#faultAt(offset);
      }
      const end = ATTRIBUTE.lastIndex;
      const name = commonName(match[1]) ?? this.#rareName(match[1]);
      if (name === 'xmlns' || name === 'xlink:href') this.qualified = true;
      this.#checkNew(name, count, offset);
      attributes[count++] = name;
      attributes[count++] = match[2] ?? this.#normalize(match[3].slice(1, -1), end - match[3].length + 1);
      offset = end;
    }
    if (this.#defaults) count = this.#addDefaults(this.#defaults.get(this.name), count, start);
    this.#account(count / 2);
    return attributes.slice(0, count);
  }

  /** Adds those that the tag does not have, and returns the new count. */
  #addDefaults(defaults: ReadonlyMap<string, string> | undefined, count: number, offset: number): number {
    for (const [name, value] of defaults ?? []) {
      if (this.#indexOf(name, count) < count) continue;
      this.#checkNew(name, count, offset);
      this.#entities.grow(value.length);
      this.qualified = true;
      this.#scratch[count++] = name;
      this.#scratch[count++] = this.#normalize(value, offset);
    }
    return count;
  }

  #endsAt(offset: number): boolean {
    const { text } = this.#source;
    const next = text.charCodeAt(offset);
    this.selfClosing = next === SLASH && text.charCodeAt(offset + 1) === GREATER;
    this.end = offset + (this.selfClosing ? 2 : 1);
    return next === GREATER || this.selfClosing;
  }

  /** It takes as much memory as a value. */
  #rareName(name: string): string {
    this.#values++;
    if (name.includes(':')) this.qualified = true;
    return name;
  }

  #account(attributes: number): void {
    const { limits } = this.#budget;
    this.#values += attributes;
    if (this.#values > limits.elements * VALUES_PER_ELEMENT + MOST_ATTRIBUTES) throw limitError('elements', limits);
    this.#budget.spend(attributes * (COST.parsedAttribute + attributes * COST.attributeComparison));
  }

  #skipName(start: number, expectation: string): number {
    NAME.lastIndex = start;
    if (!NAME.test(this.#source.text)) throw this.#expected(expectation, start);
    return NAME.lastIndex;
  }

  /** `count` if it is not there. */
  #indexOf(name: string, count: number): number {
    let index = 0;
    while (index < count && this.#scratch[index] !== name) index += 2;
    return index;
  }

  #checkNew(name: string, count: number, offset: number): void {
    const index = this.#indexOf(name, count);
    if (index === count && count < 2 * MOST_ATTRIBUTES) return;
    const problem =
      index < count
        ? `the attribute ${quote(name)} is repeated`
        : `an element has more than ${MOST_ATTRIBUTES} attributes`;
    throw this.#source.malformed(problem, skipSpace(this.#source.text, offset));
  }

  /** Why what follows `offset` is neither an attribute nor the end of the tag. */
  #faultAt(offset: number): Error {
    const { text } = this.#source;
    const nameStart = skipSpace(text, offset);
    if (nameStart === offset) return this.#expected('a space or ">"', offset);
    const nameEnd = this.#skipName(nameStart, 'an attribute name or ">"');
    const name = quote(text.slice(nameStart, nameEnd));
    const equals = skipSpace(text, nameEnd);
    if (text[equals] !== '=') return new HtmlSyntax(this.#expected(`"=" after ${name}`, equals));
    const opening = skipSpace(text, equals + 1);
    if (text[opening] === '"' || text[opening] === "'") return this.#source.truncated(`inside the value of ${name}`);
    return new HtmlSyntax(this.#expected(`a value in quotes for ${name}`, opening));
  }

  #normalize(value: string, offset: number): string {
    const less = value.indexOf('<');
    if (less >= 0)
      throw new HtmlSyntax(this.#source.malformed('a value holds "<": is a quote missing?', offset + less));
    this.#budget.spend(value.length * COST.normalizedCharacter);
    return this.#entities.decode(replaceEach(value, ['\n', '\t'], ' '), offset);
  }

  #expected(expectation: string, offset: number): ScanvertError {
    const source = this.#source;
    if (offset >= source.text.length - 1 && !source.text.endsWith('>')) return source.truncated('inside a tag');
    return source.malformed(`expected ${expectation}, found ${quote(source.text[offset] ?? '')}`, offset);
  }
}
