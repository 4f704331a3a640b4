// Compiles selectors into tests. css-what reads their syntax.

import { isTraversal, type PseudoSelector, parse, SelectorType, type Selector as Token } from 'css-what';
import { COST } from '../../base/costs.js';
import { obtain } from '../../base/maps.js';
import { childElements, type XmlElement } from '../../xml/tree.js';
import { splitOutside } from '../values/syntax.js';
import { attributeTest, NEVER, parseNth, pseudoClassTest } from './simple-selectors.js';
import type { Test, TreeWalker } from './tree-walker.js';

export interface Selector {
  readonly test: Test;
  /** Ids, classes and names, as digits of one number. */
  readonly specificity: number;
  /** How many tests deep it goes. */
  readonly depth: number;
}

/** A simple selector that an element must pass, or must have an ancestor pass. Rules are indexed by these. */
export interface Requirement {
  readonly token: Token;
  readonly ofAncestor: boolean;
}

export interface RuleSelector extends Selector {
  readonly requirements: readonly Requirement[];
  readonly isUniversal: boolean;
}

const NAME = 1;
const CLASS = 2 ** 16;
const ID = 2 ** 32;

/** Parsing and matching recurse, on top of the recursion over the document. No real selector comes near these. */
const LONGEST_SELECTOR = 1024;
const DEEPEST_SELECTOR = 64;

/** What `&` is turned into, since css-what does not know it. */
const PARENT = '-nesting-parent';

const DESCENDANT: Token = { type: SelectorType.Descendant };

class InvalidSelector extends Error {}

/** Undefined if any of the list is invalid. `parents` are the selectors of the rule that this one is nested in. */
export function compileSelectors(
  list: string,
  parents: readonly Selector[] | undefined,
  walker: TreeWalker,
): RuleSelector[] | undefined {
  const compiler = new Compiler(walker, parents);
  const selectors: RuleSelector[] = [];
  for (const text of splitOutside(list, ',')) {
    walker.budget.spend(COST.compiledSelector + Math.min(text.length, LONGEST_SELECTOR) * COST.selectorCharacter);
    const tokens = tokenize(parents && !text.includes('&') ? `& ${text}` : text);
    if (!tokens) return undefined;
    try {
      selectors.push({
        ...compiler.complex(tokens),
        requirements: requirementsOf(tokens),
        isUniversal: !parents && text === '*',
      });
    } catch (error) {
      if (error instanceof InvalidSelector) return undefined;
      throw error;
    }
  }
  return selectors;
}

function tokenize(text: string): Token[] | undefined {
  if (text.length > LONGEST_SELECTOR) return undefined;
  try {
    return parse(text.replace(/\\.|"[^"]*"|'[^']*'|&/g, (match) => (match === '&' ? `:${PARENT}` : match)))[0];
  } catch {
    return undefined;
  }
}

/** What stands left of a child or descendant combinator is an ancestor of the subject, whatever follows. */
function requirementsOf(tokens: readonly Token[]): Requirement[] {
  const requirements: Requirement[] = [];
  let combinator: string | undefined;
  for (const token of tokens.toReversed()) {
    if (isTraversal(token)) combinator = token.type;
    else if (!combinator) requirements.push({ token, ofAncestor: false });
    else if (combinator === 'child' || combinator === 'descendant') requirements.push({ token, ofAncestor: true });
  }
  return requirements;
}

function simple(test: Test, specificity: number): Selector {
  return { test, specificity, depth: 1 };
}

class Compiler {
  readonly #walker: TreeWalker;
  readonly #parents: readonly Selector[] | undefined;

  constructor(walker: TreeWalker, parents: readonly Selector[] | undefined) {
    this.#walker = walker;
    this.#parents = parents;
  }

  /** From left to right, each combinator turns all before it into one more test of what follows it. */
  complex(tokens: readonly Token[], forwards = false): Selector {
    let parts: Selector[] = [];
    for (const token of forwards ? tokens.toReversed() : tokens) {
      if (!isTraversal(token)) {
        parts.push(this.#simple(token));
        continue;
      }
      const related = this.#all(parts);
      parts = [{ ...related, test: this.#relate(token.type, related.test, forwards) }];
    }
    if (isTraversal(tokens[tokens.length - 1])) throw new InvalidSelector();
    return this.#all(parts);
  }

  #relate(combinator: string, test: Test, forwards: boolean): Test {
    const walker = this.#walker;
    const sideways = forwards ? walker.next : walker.previous;
    if (combinator === 'adjacent') return walker.oneStep(sideways, test);
    if (combinator === 'sibling') return walker.anySteps(sideways, test);
    if (combinator !== 'child' && combinator !== 'descendant') throw new InvalidSelector();
    if (forwards) return walker.anyInside(test, combinator === 'descendant');
    return combinator === 'child' ? walker.oneStep(walker.parent, test) : walker.anySteps(walker.parent, test);
  }

  /** The last part is tried first, since the first is the walk to another element. */
  #all(parts: readonly Selector[]): Selector {
    const depth = 1 + Math.max(...parts.map((part) => part.depth));
    if (parts.length === 0 || depth > DEEPEST_SELECTOR) throw new InvalidSelector();
    const tests = parts.map((part) => part.test).reverse();
    const { budget } = this.#walker;
    const test: Test = (element) => {
      budget.spend(tests.length * COST.selectorTest);
      for (const each of tests) if (!each(element)) return false;
      return true;
    };
    return { test, specificity: parts.reduce((sum, part) => sum + part.specificity, 0), depth };
  }

  #any(selectors: readonly Selector[]): Selector {
    this.#walker.budget.spend(selectors.length * COST.selectorTest);
    const most = (key: 'specificity' | 'depth'): number => selectors.reduce((a, b) => Math.max(a, b[key]), 0);
    const test: Test = (element) => selectors.some((selector) => selector.test(element));
    const depth = most('depth') + 1;
    return { test: depth > 3 ? this.#walker.remembered(test) : test, specificity: most('specificity'), depth };
  }

  #simple(token: Token): Selector {
    switch (token.type) {
      case 'universal':
        return simple(() => true, 0);
      case 'tag':
        return simple((element) => element.name === token.name, NAME);
      case 'attribute':
        // css-what marks `#id` and `.class` as the selectors whose case depends on the document's mode.
        return simple(
          attributeTest(token, this.#walker),
          token.name === 'id' && token.ignoreCase === 'quirks' ? ID : CLASS,
        );
      case 'pseudo':
        return this.#pseudoClass(token);
      default:
        return simple(NEVER, NAME);
    }
  }

  #pseudoClass({ name, data }: PseudoSelector): Selector {
    if (name === PARENT && this.#parents) return this.#any(this.#parents);
    if (!Array.isArray(data)) {
      const filtered = /^nth-(last-)?child$/.test(name) && data?.match(/^(.*?)\sof\s(.*)$/is);
      if (filtered) return this.#nthOf(filtered[1], filtered[2], name.includes('last'));
      const test = pseudoClassTest(name === PARENT ? 'root' : name, data ?? '', this.#walker);
      if (!test) throw new InvalidSelector();
      return simple(test, CLASS);
    }
    if (name === 'has') {
      const relative = (tokens: Token[]): Token[] => (isTraversal(tokens[0]) ? tokens : [DESCENDANT, ...tokens]);
      return this.#any(data.map((tokens) => this.complex(relative(tokens), true)));
    }
    const list = this.#any(data.map((tokens) => this.complex(tokens)));
    if (name === 'not') return { ...list, test: (element) => !list.test(element) };
    if (name === 'where') return { ...list, specificity: 0 };
    return name === 'is' ? list : simple(NEVER, CLASS);
  }

  /** `:nth-child(An+B of S)` counts only the siblings that match S. */
  #nthOf(formula: string, filter: string, fromEnd: boolean): Selector {
    const isListed = parseNth(formula);
    const selectors = compileSelectors(filter, undefined, this.#walker);
    if (!isListed || !selectors) throw new InvalidSelector();
    const counted = this.#any(selectors);
    const chosenByParent = new Map<XmlElement, Set<XmlElement>>();
    const test: Test = (element) => {
      const { parent = element } = element;
      const chosen = obtain(chosenByParent, parent, () => {
        this.#walker.budget.spend(COST.compiledSelector);
        const siblings = childElements(parent).filter(counted.test);
        return new Set((fromEnd ? siblings.reverse() : siblings).filter((_, index) => isListed(index + 1)));
      });
      return chosen.has(element);
    };
    return { test, specificity: CLASS + counted.specificity, depth: counted.depth + 2 };
  }
}
