// Custom properties and var(). Substitution is on text, and happens where a variable is declared.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { checkLimit } from '../base/limits.js';
import type { Declaration } from './declarations.js';
import { DEEPEST_NESTING, endOfString, findOutside } from './values/syntax.js';

/** The custom properties that one style declares, over those that it inherits. An invalid one is undefined. */
export interface Variables {
  readonly own: ReadonlyMap<string, string | undefined>;
  readonly outer: Variables | undefined;
}

type Lookup = (name: string) => string | undefined;

export function usesVariables(text: string): boolean {
  return text.includes('--') && /var\(/i.test(text);
}

/** Substitutes variables for one document, and counts how much text that adds. */
export class Substituter {
  readonly #budget: Budget;
  #growth = 0;
  #depth = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Undefined if a variable has neither a value nor a fallback. */
  substitute(text: string, variables: Variables | undefined): string | undefined {
    return this.#expand(text, (name) => this.#find(name, variables), 0);
  }

  /** The variables of an element with these declarations, of which a later one wins. */
  declare(declarations: readonly Declaration[], outer: Variables | undefined): Variables {
    const pending = new Map<string, string>();
    for (const { name, value } of declarations) {
      if (!name.startsWith('--')) continue;
      if (/^(?:inherit|unset|revert)$/i.test(value)) pending.delete(name);
      else pending.set(name, value);
    }
    const own = new Map<string, string | undefined>();
    const variables = { own, outer };
    const underWay: string[] = [];
    const circular = new Set<string>();
    const lookup: Lookup = (name) => {
      const text = pending.get(name);
      if (text === undefined) return this.#find(name, variables);
      const start = underWay.indexOf(name);
      if (start >= 0) {
        for (const member of underWay.slice(start)) circular.add(member);
        return undefined;
      }
      underWay.push(name);
      const value = text.toLowerCase() === 'initial' ? undefined : this.#expand(text, lookup, 0);
      underWay.pop();
      pending.delete(name);
      own.set(name, circular.has(name) ? undefined : value);
      return own.get(name);
    };
    for (const name of pending.keys()) lookup(name);
    return variables;
  }

  #find(name: string, variables: Variables | undefined): string | undefined {
    for (let scope = variables; scope; scope = scope.outer) {
      this.#budget.spend(COST.variableScope);
      if (scope.own.has(name)) return scope.own.get(name);
    }
    return undefined;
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
      result = value === undefined ? undefined : result + text.slice(from, at) + value;
      from = close + 1;
    }
    this.#depth -= 4;
    return result === undefined ? undefined : (result + text.slice(from)).trim();
  }

  #valueOf(call: string, lookup: Lookup, nesting: number): string | undefined {
    const comma = call.indexOf(',');
    const value = lookup((comma < 0 ? call : call.slice(0, comma)).trim());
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
    else if (text[at] === '(' && at - 3 >= from && text.slice(at - 3, at).toLowerCase() === 'var') return at - 3;
  }
  return -1;
}
