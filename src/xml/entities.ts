import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { quote } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { WarningLog } from '../base/warnings.js';
import type { EntityDeclarations } from './doctype.js';
import { characterOf, matchAt } from './markup.js';
import { replaceEach, Source } from './source.js';
import { TextJoiner } from './text-joiner.js';

type EntityTable = Readonly<Record<string, string>>;

const XML_ENTITIES: EntityTable = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const REFERENCE = /&(#\d+|#[xX][\da-fA-F]+|[\p{L}_:][\p{L}\p{N}_:.-]*);/uy;
const CHARACTER_REFERENCE = /&(#\d+|#x[\da-fA-F]+);/y;
const UNUSUAL_REFERENCE = /&(?!#|(?:amp|lt|gt|quot|apos);)/;
/** In comments, processing instructions and CDATA sections a reference is plain text. */
const REFERENCE_IN_MARKUP = /<!--[\s\S]*?(?:-->|$)|<\?[\s\S]*?(?:\?>|$)|<!\[CDATA\[[\s\S]*?(?:]]>|$)|&([^\s&;<]+);/y;

export interface ReadingContext {
  readonly budget: Budget;
  readonly warnings: WarningLog;
}

/** XML's five entities, or HTML's two thousand if the text may need them. */
export async function entityTableFor(text: string): Promise<EntityTable> {
  if (!text.includes('&') || !UNUSUAL_REFERENCE.test(text)) return XML_ENTITIES;
  return (await import('character-entities')).characterEntities;
}

/** Resolves character references, and entities that are declared or built in. */
export class Entities {
  #source: Source;
  readonly #declared: EntityDeclarations;
  readonly #builtIn: EntityTable;
  readonly #context: ReadingContext;
  readonly #expansions = new Map<string, string>();
  readonly #expanding = new Set<string>();
  #addedCharacters = 0;
  /** Where in the source the text in hand starts. */
  #offset = 0;

  constructor(source: Source, declared: EntityDeclarations, builtIn: EntityTable, context: ReadingContext) {
    this.#source = source;
    this.#declared = declared;
    this.#builtIn = builtIn;
    this.#context = context;
  }

  /** Writes out the entities that hold markup, so that the parser sees their elements. Lines keep their numbers. */
  spliceMarkup(start: number): Source {
    if (![...this.#declared.values()].some((text) => text !== undefined && /<|&#/.test(text))) return this.#source;
    const { text } = this.#source;
    const body = this.#replace(text.slice(start), /[<&]/g, REFERENCE_IN_MARKUP, (name, offset) => {
      this.#offset = start + offset;
      if (this.#declared.get(name) === undefined || !this.#expand(name).includes('<')) return undefined;
      return replaceEach(this.#use(name), ['\n'], ' ');
    });
    this.#source = new Source(text.slice(0, start) + body);
    return this.#source;
  }

  /** `offset` is where `text` starts in the source. */
  decode(text: string, offset: number): string {
    if (!text.includes('&')) return text;
    this.#offset = offset;
    const expanded = this.#declared.size > 0 ? this.#expandAll(text) : text;
    return this.#replace(expanded, /&/g, REFERENCE, (name) => this.#resolve(name), true);
  }

  /** Counts text that the DOCTYPE adds to the document. */
  grow(characters: number): void {
    this.#addedCharacters += characters;
    checkLimit('expansion', this.#addedCharacters, this.#context.budget.limits);
  }

  #resolve(name: string): string {
    if (name[0] === '#') return characterOf(name);
    if (Object.hasOwn(this.#builtIn, name)) return this.#builtIn[name];
    throw this.#source.malformed(`the entity ${quote(`&${name};`)} is not defined`, this.#offset);
  }

  #expandAll(text: string): string {
    return this.#replace(text, /&/g, REFERENCE, (name) =>
      this.#declared.has(name) && !Object.hasOwn(XML_ENTITIES, name) ? this.#use(name) : undefined,
    );
  }

  #use(name: string): string {
    const text = this.#expand(name);
    this.grow(text.length);
    return text;
  }

  /** An entity's text with no declared entity left in it. Each is worked out once. */
  #expand(name: string): string {
    let expansion = this.#expansions.get(name);
    if (expansion !== undefined) return expansion;
    if (this.#expanding.has(name)) {
      throw this.#source.malformed(`the entity ${quote(`&${name};`)} refers to itself`, this.#offset);
    }
    const literal = this.#declared.get(name);
    if (literal === undefined) this.#warn('resource-blocked', `the external entity ${quote(name)} is never read`);
    this.#expanding.add(name);
    // A level of entities takes several stack frames.
    checkLimit('depth', this.#expanding.size * 4, this.#context.budget.limits);
    expansion = this.#expandAll(this.#replace(literal ?? '', /&/g, CHARACTER_REFERENCE, characterOf));
    this.#expanding.delete(name);
    this.#expansions.set(name, expansion);
    return expansion;
  }

  /** Tries `pattern` at each match of `opener`, and puts in what `lookUp` gives for the name that it captures. */
  #replace(
    text: string,
    opener: RegExp,
    pattern: RegExp,
    lookUp: (name: string, offset: number) => string | undefined,
    warnOfStrays = false,
  ): string {
    const result = new TextJoiner(text);
    for (let found = matchAt(opener, text, 0); found; found = opener.exec(text)) {
      this.#context.budget.spend(COST.entityReference);
      const match = matchAt(pattern, text, found.index);
      if (!match) {
        if (warnOfStrays) this.#warn('repaired-markup', 'a lone "&" was read as "&amp;"');
        continue;
      }
      opener.lastIndex = found.index + match[0].length;
      const replacement = match[1] === undefined ? undefined : lookUp(match[1], found.index);
      if (replacement !== undefined) result.replace(found.index, opener.lastIndex, replacement);
    }
    return result.finish();
  }

  #warn(code: 'resource-blocked' | 'repaired-markup', message: string): void {
    this.#context.warnings.add(code, message, undefined, () => this.#source.locate(this.#offset));
  }
}
