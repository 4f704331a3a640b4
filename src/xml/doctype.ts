// The DOCTYPE's internal subset: entities, and the defaults of attributes. Nothing external is ever read.
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { quote } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { LONGEST_KEY, obtain } from '../base/maps.js';
import { characterOf, matchAt, skipMiscellany, skipPast } from './markup.js';
import { Source } from './source.js';

/** Replacement texts by name. An external entity has none. */
export type EntityDeclarations = ReadonlyMap<string, string | undefined>;

/** By the names of element and attribute as they are written. The values are not yet decoded. */
export type AttributeDefaults = ReadonlyMap<string, ReadonlyMap<string, string>>;

const ENTITY = /<!ENTITY\s+(%\s+)?([^\s%"'>]+)\s+(?:"([^"]*)"|'([^']*)')?/y;
const ATTRIBUTE_LIST = /<!ATTLIST\s+([^\s>]+)/y;
/** The name, the type, and then the default if there is one. */
const ATTRIBUTE_DEFINITION =
  /\s+([^\s>]+)\s+(?:(?:NOTATION\s+)?\([^)>]*\)|[A-Z]+)\s+(?:#REQUIRED|#IMPLIED|(?:#FIXED\s+)?(?:"([^"]*)"|'([^']*)'))/y;
const DELIMITER = /["'[>]/g;

export class Doctype {
  readonly entities = new Map<string, string | undefined>();
  readonly defaults = new Map<string, Map<string, string>>();
  readonly #parameterEntities = new Map<string, string | undefined>();
  readonly #including = new Set<string>();
  readonly #budget: Budget;
  #declarations = 0;
  #addedCharacters = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Reads the DOCTYPE at `start`, and returns where it ends. */
  read(source: Source, start: number): number {
    const offset = skipDeclaration(source, start);
    if (source.text[offset - 1] === '>') return offset;
    return skipPast(source, '>', this.#readSubset(source, offset), 'the DOCTYPE');
  }

  /** Up to a `]` or the end of the text. Of two declarations of one thing, the first counts. */
  #readSubset(source: Source, start: number): number {
    const { text } = source;
    let offset = skipMiscellany(source, start);
    while (offset < text.length && text[offset] !== ']') {
      this.#count();
      const isReference = text[offset] === '%';
      if (!isReference && text[offset] !== '<') throw source.malformed('stray text in the DOCTYPE', offset);
      const end = isReference ? skipPast(source, ';', offset, 'the DOCTYPE') : skipDeclaration(source, offset);
      if (isReference) this.#include(text.slice(offset + 1, end - 1), source, offset);
      else this.#declare(text.slice(offset, end));
      offset = skipMiscellany(source, end);
    }
    return offset;
  }

  #declare(declaration: string): void {
    const entity = matchAt(ENTITY, declaration, 0);
    const table = entity?.[1] ? this.#parameterEntities : this.entities;
    if (entity && !table.has(entity[2])) table.set(entity[2], entity[3] ?? entity[4]);
    const list = matchAt(ATTRIBUTE_LIST, declaration, 0);
    if (!list || list[1].length > LONGEST_KEY) return;
    let definition = matchAt(ATTRIBUTE_DEFINITION, declaration, list[0].length);
    for (; definition; definition = ATTRIBUTE_DEFINITION.exec(declaration)) {
      this.#count();
      const [, name, value = definition[3]] = definition;
      if (value === undefined || name.length > LONGEST_KEY) continue;
      const defaults = obtain(this.defaults, list[1], () => new Map());
      if (!defaults.has(name)) defaults.set(name, value);
    }
  }

  /** A parameter entity's text is more declarations. */
  #include(name: string, source: Source, offset: number): void {
    const literal = this.#parameterEntities.get(name);
    if (literal === undefined) return;
    if (this.#including.has(name)) throw source.malformed(`the entity ${quote(`%${name};`)} refers to itself`, offset);
    this.#addedCharacters += literal.length;
    checkLimit('expansion', this.#addedCharacters, this.#budget.limits);
    this.#budget.spend(literal.length * COST.escapedTextCharacter);
    // A level of entities takes several stack frames.
    checkLimit('depth', this.#including.add(name).size * 4, this.#budget.limits);
    this.#readSubset(new Source(literal.replace(/&(#\d+|#x[\da-fA-F]+);/g, (_, code) => characterOf(code))), 0);
    this.#including.delete(name);
  }

  #count(): void {
    checkLimit('elements', ++this.#declarations, this.#budget.limits);
    this.#budget.spend(COST.entityReference);
  }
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
