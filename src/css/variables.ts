// Custom properties and var(). Substitution is on text, and happens where a variable is declared.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { checkLimit } from '../base/limits.js';
import type { Declaration } from './declarations.js';
import type { Basis } from './values/basis.js';
import { DEEPEST_NESTING, decodeEscapes, endOfString, findOutside, parseWideKeyword } from './values/syntax.js';

/** The custom properties that one style declares, over those that it inherits. An invalid one is undefined. */
export class Variables {
  readonly own = new Map<string, string | undefined>();
  readonly outer: Variables | undefined;
  /** Without those that are registered as not inherited. */
  passedOn: Variables = this;

  constructor(outer: Variables | undefined) {
    this.outer = outer;
  }
}

/** What an `@property` rule says of a custom property. */
export interface Registration {
  readonly syntax: string;
  readonly inherits: boolean;
  readonly initial: string | undefined;
  /** Undefined if the text does not fit the syntax. */
  compute(text: string, basis: Basis): string | undefined;
}

type Lookup = (name: string) => string | undefined;

export function usesVariables(text: string): boolean {
  return text.includes('--') && /var\(/i.test(text);
}

/** Substitutes variables for one document, and counts how much text that adds. */
export class Substituter {
  readonly registered: ReadonlyMap<string, Registration>;
  readonly #budget: Budget;
  #growth = 0;
  #depth = 0;

  constructor(budget: Budget, registered: ReadonlyMap<string, Registration>) {
    this.registered = registered;
    this.#budget = budget;
  }

  /** Undefined if a variable has neither a value nor a fallback. */
  substitute(text: string, variables: Variables | undefined): string | undefined {
    return this.#expand(text, (name) => this.#find(name, variables), 0);
  }

  /** The variables of an element with these declarations, of which a later one wins. */
  declare(declarations: readonly Declaration[], parent: Variables | undefined, basis: Basis): Variables {
    const pending = new Map<string, string>();
    for (const { name, value } of declarations) {
      if (name.startsWith('--') && parseWideKeyword(value) !== 'revert-layer') pending.set(name, value);
    }
    const variables = new Variables(parent?.passedOn);
    const underWay: string[] = [];
    const circular = new Set<string>();
    const lookup: Lookup = (name) => {
      const source = pending.get(name);
      if (source === undefined) return this.#find(name, variables);
      const start = underWay.indexOf(name);
      if (start >= 0) {
        for (const member of underWay.slice(start)) circular.add(member);
        return undefined;
      }
      underWay.push(name);
      const text = this.#expand(source, lookup, 0);
      underWay.pop();
      pending.delete(name);
      const value = this.#computed(name, circular.has(name) ? undefined : text, parent, basis);
      variables.own.set(name, value);
      return value;
    };
    for (const name of pending.keys()) lookup(name);
    if (this.registered.size > 0) this.#withholdUninherited(variables);
    return variables;
  }

  /** An invalid value unsets a property that has a type. Any other then has no value. */
  #computed(name: string, text: string | undefined, parent: Variables | undefined, basis: Basis): string | undefined {
    const registration = this.registered.get(name);
    const wide = text === undefined ? undefined : parseWideKeyword(text);
    if (wide === 'initial') return registration?.initial;
    if (!wide) {
      if (!registration || registration.syntax === '*') return text;
      this.#budget.spend((text?.length ?? 0) * COST.conditionCharacter);
      const value = text === undefined ? undefined : registration.compute(text, basis);
      if (value !== undefined) return value;
    }
    return this.#find(name, wide === 'inherit' ? parent : parent?.passedOn);
  }

  #withholdUninherited(variables: Variables): void {
    const passedOn = new Variables(variables.outer);
    for (const [name, value] of variables.own) {
      if (this.registered.get(name)?.inherits === false) variables.passedOn = passedOn;
      else passedOn.own.set(name, value);
    }
  }

  #find(name: string, variables: Variables | undefined): string | undefined {
    for (let scope = variables; scope; scope = scope.outer) {
      this.#budget.spend(COST.variableScope);
      if (scope.own.has(name)) return scope.own.get(name);
    }
    return this.registered.get(name)?.initial;
  }

  #expand(text: string, lookup: Lookup, nesting: number): string | undefined {
    if (!usesVariables(text)) return text;
    if (nesting > DEEPEST_NESTING) return undefined;
    this.#budget.spend(text.length * COST.valueCharacter);
    // A level of reference takes about as much stack as two levels of elements, and comes on top of those.
    this.#depth += 4;
    checkLimit('depth', this.#depth, this.#budget.limits);
    let result: string | undefined = '';
    let from = 0;
    for (let at = nextVar(text, 0); at >= 0 && result !== undefined; at = nextVar(text, from)) {
      const close = findOutside(text, ')', at + 'var('.length);
      const value = this.#valueOf(text.slice(at + 'var('.length, close), lookup, nesting);
      // The spaces keep it from joining its neighbours into one token. One before a plus would make a sum valid.
      const after = text[close + 1] === '+' ? '' : ' ';
      result = value === undefined ? undefined : `${result}${text.slice(from, at)} ${value}${after}`;
      from = close + 1;
    }
    this.#depth -= 4;
    return result === undefined ? undefined : (result + text.slice(from)).trim();
  }

  #valueOf(call: string, lookup: Lookup, nesting: number): string | undefined {
    const comma = call.indexOf(',');
    const value = lookup(decodeEscapes((comma < 0 ? call : call.slice(0, comma)).trim()));
    if (value === undefined)
      return comma < 0 ? undefined : this.#expand(call.slice(comma + 1).trim(), lookup, nesting + 1);
    this.#growth += Math.max(value.length - call.length, 0);
    checkLimit('expansion', this.#growth, this.#budget.limits);
    return value;
  }
}

/** The index of the next `var(` outside a string, or -1. */
function nextVar(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '"' || text[at] === "'") at = endOfString(text, at);
    else if (text[at] === '(' && at - 3 >= from && /^[^\w#@-]?var$/i.test(text.slice(Math.max(at - 4, 0), at)))
      return at - 3;
  }
  return -1;
}
