// The grammar of one complex selector, from component values to a flat list of its parts.
import { type Component, type Components, isBlock, isSign, solid, wordOf } from './components.js';

/** The address of a namespace. It is empty for none, and undefined where any will do. */
type Namespace = string | undefined;

/** What `@namespace` rules have declared in a stylesheet, by prefix. The default has the empty one. */
export type Prefixes = ReadonlyMap<string, string>;

export type Combinator = ' ' | '>' | '+' | '~';

export interface AttributePart {
  readonly kind: 'attribute';
  readonly namespace: Namespace;
  readonly name: string;
  /** Empty if the attribute need only be there. */
  readonly operator: string;
  readonly value: string;
  readonly ignoresCase: boolean;
}

export interface PseudoPart {
  readonly kind: 'pseudo-class' | 'pseudo-element';
  /** In lower case. */
  readonly name: string;
  readonly argument: Components | undefined;
}

export type Part =
  | {
      readonly kind: 'type';
      readonly namespace: Namespace;
      readonly name: string | undefined;
      readonly isImplied?: true;
    }
  | { readonly kind: 'id' | 'class'; readonly name: string }
  | AttributePart
  | PseudoPart
  | { readonly kind: 'parent' }
  | { readonly kind: 'combinator'; readonly sign: Combinator };

export class InvalidSelector extends Error {}

/** It may start with a combinator, as a relative selector does. Throws `InvalidSelector`. */
export function parseSelector(components: Components, prefixes: Prefixes): Part[] {
  const reader = new Reader(components, prefixes);
  const parts: Part[] = [];
  do {
    const sign = reader.combinator();
    if (sign) parts.push({ kind: 'combinator', sign });
    else if (parts.length > 0) throw new InvalidSelector();
    reader.compound(parts);
  } while (!reader.atEnd);
  return parts;
}

const ELEMENTS_WITH_ONE_COLON = /^(?:before|after|first-line|first-letter)$/;

class Reader {
  readonly #components: Components;
  readonly #prefixes: Prefixes;
  #at = 0;

  constructor(components: Components, prefixes: Prefixes) {
    this.#components = components;
    this.#prefixes = prefixes;
  }

  get atEnd(): boolean {
    return this.#at >= this.#components.length;
  }

  combinator(): Combinator | undefined {
    const spaced = this.#skipSpace();
    const sign = (['>', '+', '~'] as const).find((each) => this.#eat(each));
    this.#skipSpace();
    return sign ?? (spaced ? ' ' : undefined);
  }

  compound(parts: Part[]): void {
    const start = this.#at;
    const namespace = this.#prefixes.get('');
    const type = this.#qualifiedName(namespace);
    if (type) parts.push({ kind: 'type', ...type });
    else if (namespace !== undefined) parts.push({ kind: 'type', namespace, name: undefined, isImplied: true });
    for (let part = this.#subclass(); part; part = this.#subclass()) parts.push(part);
    if (this.#at === start) throw new InvalidSelector();
  }

  /** What stands between square brackets, without its white space. */
  attribute(): AttributePart {
    const { namespace, name } = this.#qualifiedName('') ?? {};
    if (name === undefined) throw new InvalidSelector();
    if (this.atEnd) return { kind: 'attribute', namespace, name, operator: '', value: '', ignoresCase: false };
    const operator = `${[...'~|^$*'].find((sign) => this.#eat(sign)) ?? ''}=`;
    const isSplit = operator !== '=' && this.#peek(-1)?.end !== this.#peek()?.start;
    if (isSplit || !this.#eat('=')) throw new InvalidSelector();
    const [value, flag, extra] = this.#components.slice(this.#at);
    const ignoresCase = wordOf(flag) === 'i';
    const isText = value?.kind === 'ident' || value?.kind === 'string';
    if (!isText || extra || (flag && !ignoresCase && wordOf(flag) !== 's')) throw new InvalidSelector();
    return { kind: 'attribute', namespace, name, operator, value: value.value, ignoresCase };
  }

  /** `name`, `prefix|name`, `*|name` or `|name`. A star for the name leaves it undefined. */
  #qualifiedName(fallback: Namespace): { namespace: Namespace; name: string | undefined } | undefined {
    const isName = (each: Component | undefined): boolean => each?.kind === 'ident' || isSign(each, '*');
    let namespace = fallback;
    if (isName(this.#peek()) && isSign(this.#peek(1), '|') && isName(this.#peek(2))) {
      const prefix = this.#components[this.#at];
      namespace = prefix.kind === 'ident' ? this.#prefixes.get(prefix.value) : undefined;
      if (prefix.kind === 'ident' && namespace === undefined) throw new InvalidSelector();
      this.#at += 2;
    } else if (isName(this.#peek(1)) && this.#eat('|')) {
      namespace = '';
    }
    if (!isName(this.#peek())) return undefined;
    const { kind, value } = this.#components[this.#at++];
    return { namespace, name: kind === 'ident' ? value : undefined };
  }

  #subclass(): Part | undefined {
    if (this.#eat('&')) return { kind: 'parent' };
    if (this.#eat(':')) return this.#pseudo(this.#eat(':'));
    const isClass = this.#eat('.');
    const next = this.#peek();
    if (isClass && next?.kind !== 'ident') throw new InvalidSelector();
    if (!next || !(isClass || next.kind === 'hash' || isBlock(next, '['))) return undefined;
    this.#at++;
    if (next.kind === 'block') return new Reader(solid(next.children), this.#prefixes).attribute();
    // An id is an identifier, which cannot start like a number unless that is escaped.
    if (!isClass && /^#(?:-?\d|-$)/.test(next.source.slice(next.start, next.end))) throw new InvalidSelector();
    return { kind: isClass ? 'class' : 'id', name: next.value };
  }

  #pseudo(hasTwoColons: boolean): PseudoPart {
    const next = this.#components[this.#at++];
    if (next?.kind !== 'ident' && next?.kind !== 'function') throw new InvalidSelector();
    const name = next.value.toLowerCase();
    const kind = hasTwoColons || ELEMENTS_WITH_ONE_COLON.test(name) ? 'pseudo-element' : 'pseudo-class';
    return { kind, name, argument: next.kind === 'function' ? next.children : undefined };
  }

  #peek(ahead = 0): Component | undefined {
    return this.#components[this.#at + ahead];
  }

  #eat(sign: string): boolean {
    const found = isSign(this.#peek(), sign);
    if (found) this.#at++;
    return found;
  }

  #skipSpace(): boolean {
    const start = this.#at;
    while (this.#peek()?.kind === 'space') this.#at++;
    return this.#at > start;
  }
}
