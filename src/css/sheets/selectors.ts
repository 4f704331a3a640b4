// Compiles selectors into tests.
import { COST } from '../../base/costs.js';
import { obtain } from '../../base/maps.js';
import { childElements, type XmlElement } from '../../xml/tree.js';
import { DEEPEST_NESTING } from '../values/syntax.js';
import { type Components, isSign, splitList, wordOf } from './components.js';
import { isPseudoElement, NEVER, parseNth, pseudoClassTest } from './pseudo-classes.js';
import {
  type Combinator,
  InvalidSelector,
  type Part,
  type Prefixes,
  type PseudoPart,
  parseSelector,
} from './selector-syntax.js';
import { attributeTest, classTest, idTest, typeTest } from './simple-selectors.js';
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
  readonly part: Part;
  readonly ofAncestor: boolean;
}

export interface RuleSelector extends Selector {
  readonly requirements: readonly Requirement[];
  readonly isUniversal: boolean;
  /** If there is one, `test` finds the element that it belongs to. */
  readonly pseudoElement: string | undefined;
}

/** What the selectors of one rule are read with. */
export interface SelectorContext {
  readonly walker: TreeWalker;
  readonly prefixes: Prefixes;
  /** The selectors of the rule that this one is nested in. */
  readonly parents?: readonly RuleSelector[];
}

const NAME = 1;
const CLASS = 2 ** 16;
const ID = 2 ** 32;

/** Matching recurses, on top of the recursion over the document. No real selector comes near this. */
const DEEPEST_SELECTOR = 64;

const DESCENDANT: Part = { kind: 'combinator', sign: ' ' };
const PARENT: Part = { kind: 'parent' };

/** Valid, so that `:is()` must not pass over it in silence. */
class TooDeep extends InvalidSelector {}

/** Undefined if any of the list is invalid. Unless it is `forgiving`, that goes for the lists of `:is()` too. */
export function compileSelectors(
  list: Components,
  context: SelectorContext,
  forgiving = true,
): RuleSelector[] | undefined {
  try {
    const compiler = new Compiler(context, forgiving);
    return splitList(list).map((components) => compiler.ofRule(components));
  } catch (error) {
    if (error instanceof InvalidSelector) return undefined;
    throw error;
  }
}

function mentionsParent(components: Components, depth = 0): boolean {
  if (depth > DEEPEST_NESTING) throw new TooDeep();
  return components.some((each) => isSign(each, '&') || mentionsParent(each.children, depth + 1));
}

/** What stands left of a child or descendant combinator is an ancestor of the subject, whatever follows. */
function requirementsOf(parts: readonly Part[]): Requirement[] {
  const requirements: Requirement[] = [];
  let combinator: Combinator | undefined;
  for (const part of parts.toReversed()) {
    if (part.kind === 'combinator') combinator = part.sign;
    else if (!combinator) requirements.push({ part, ofAncestor: false });
    else if (combinator === '>' || combinator === ' ') requirements.push({ part, ofAncestor: true });
  }
  return requirements;
}

function simple(test: Test, specificity: number): Selector {
  return { test, specificity, depth: 1 };
}

function greatest(selectors: readonly Selector[], key: 'specificity' | 'depth'): number {
  return selectors.reduce((most, selector) => Math.max(most, selector[key]), 0);
}

class Compiler {
  readonly #walker: TreeWalker;
  readonly #context: SelectorContext;
  readonly #forgiving: boolean;
  #insideHas = false;

  constructor(context: SelectorContext, forgiving: boolean) {
    this.#walker = context.walker;
    this.#context = context;
    this.#forgiving = forgiving;
  }

  ofRule(components: Components): RuleSelector {
    const isAnchored = mentionsParent(components);
    let parts = this.#parse(components);
    if (this.#context.parents && parts[0].kind === 'combinator') parts = [PARENT, ...parts];
    else if (this.#context.parents && !isAnchored) parts = [PARENT, DESCENDANT, ...parts];

    const [pseudo, ...states] = parts.splice(indexOfPseudoElement(parts));
    if (pseudo && !(pseudo.kind === 'pseudo-element' && isPseudoElement(pseudo))) throw new InvalidSelector();
    if (states.some(({ kind }) => !kind.startsWith('pseudo'))) throw new InvalidSelector();
    if (pseudo) parts.push({ kind: 'type', name: undefined, namespace: undefined });
    const [first] = parts;
    const isAnyElement = first.kind === 'type' && first.name === undefined && first.namespace === undefined;
    return {
      ...this.#complex(parts),
      requirements: requirementsOf(parts),
      isUniversal: isAnyElement && parts.length === 1 && !pseudo,
      pseudoElement: pseudo?.kind === 'pseudo-element' ? pseudo.name : undefined,
    };
  }

  #parse(components: Components): Part[] {
    this.#walker.budget.spend(COST.compiledSelector + components.length * COST.selectorToken);
    return parseSelector(components, this.#context.prefixes);
  }

  /** In the list of a pseudo-class, the default namespace does not bind a subject that has no type. */
  #parseArgument(components: Components): Part[] {
    const parts = this.#parse(components);
    const subject = parts.findLastIndex(({ kind }) => kind === 'combinator') + 1;
    const first = parts[subject];
    if (first.kind === 'type' && first.isImplied) parts.splice(subject, 1);
    return parts;
  }

  /** From left to right, each combinator turns all before it into one more test of what follows it. */
  #complex(parts: readonly Part[], forwards = false): Selector {
    let compound: Selector[] = [];
    for (const part of forwards ? parts.toReversed() : parts) {
      if (part.kind !== 'combinator') {
        compound.push(this.#simple(part));
        continue;
      }
      const related = this.#all(compound);
      compound = [{ ...related, test: this.#relate(part.sign, related.test, forwards) }];
    }
    return this.#all(compound);
  }

  #relate(combinator: Combinator, test: Test, forwards: boolean): Test {
    const walker = this.#walker;
    const sideways = forwards ? walker.next : walker.previous;
    if (combinator === '+') return walker.oneStep(sideways, test);
    if (combinator === '~') return walker.anySteps(sideways, test);
    if (forwards) return walker.anyInside(test, combinator === ' ');
    return combinator === '>' ? walker.oneStep(walker.parent, test) : walker.anySteps(walker.parent, test);
  }

  /** The last part is tried first, since the first is the walk to another element. */
  #all(compound: readonly Selector[]): Selector {
    if (compound.length === 0) throw new InvalidSelector();
    const depth = greatest(compound, 'depth') + 1;
    if (depth > DEEPEST_SELECTOR) throw new TooDeep();
    const tests = compound.map((part) => part.test).reverse();
    const { budget } = this.#walker;
    const test: Test = (element) => {
      budget.spend(tests.length * COST.selectorTest);
      for (const each of tests) if (!each(element)) return false;
      return true;
    };
    return { test, specificity: compound.reduce((sum, part) => sum + part.specificity, 0), depth };
  }

  #any(selectors: readonly Selector[]): Selector {
    this.#walker.budget.spend(selectors.length * COST.selectorTest);
    const test: Test = (element) => selectors.some((selector) => selector.test(element));
    const depth = greatest(selectors, 'depth') + 1;
    const specificity = greatest(selectors, 'specificity');
    return { test: depth > 3 ? this.#walker.remembered(test) : test, specificity, depth };
  }

  #simple(part: Exclude<Part, { kind: 'combinator' }>): Selector {
    const { parents } = this.#context;
    switch (part.kind) {
      case 'type':
        return simple(typeTest(part.name, part.namespace), part.name === undefined ? 0 : NAME);
      case 'id':
        return simple(idTest(part.name, this.#walker), ID);
      case 'class':
        return simple(classTest(part.name, this.#walker), CLASS);
      case 'attribute':
        return simple(attributeTest(part, this.#walker), CLASS);
      case 'parent':
        if (!parents) return simple((element) => !element.parent, 0);
        return this.#any(parents.filter(({ pseudoElement }) => !pseudoElement));
      case 'pseudo-class':
        return this.#pseudoClass(part);
      case 'pseudo-element':
        throw new InvalidSelector();
    }
  }

  #pseudoClass(part: PseudoPart): Selector {
    const { name, argument } = part;
    if (argument) {
      if (name === 'is') return this.#forgivingList(argument);
      if (name === 'where') return { ...this.#forgivingList(argument), specificity: 0 };
      if (name === '-webkit-any') return { ...this.#list(argument), specificity: CLASS };
      if (name === 'has') return this.#has(argument);
      if (name === 'not') {
        const list = this.#list(argument);
        return { ...list, test: (element) => !list.test(element) };
      }
      const of = /^nth-(?:last-)?child$/.test(name) ? argument.findIndex((each) => wordOf(each) === 'of') : -1;
      if (of >= 0) return this.#nthOf(argument.slice(0, of), argument.slice(of + 1), name.includes('last'));
    }
    const test = pseudoClassTest(part, this.#walker);
    if (!test) throw new InvalidSelector();
    return simple(test, CLASS);
  }

  #list(argument: Components): Selector {
    return this.#any(splitList(argument).map((each) => this.#complex(this.#parseArgument(each))));
  }

  #forgivingList(argument: Components): Selector {
    const compile = (components: Components): Selector => {
      try {
        return this.#complex(this.#parseArgument(components));
      } catch (error) {
        if (!(error instanceof InvalidSelector) || error instanceof TooDeep || !this.#forgiving) throw error;
        return simple(NEVER, 0);
      }
    };
    return this.#any(splitList(argument).map(compile));
  }

  #has(argument: Components): Selector {
    if (this.#insideHas) throw new InvalidSelector();
    this.#insideHas = true;
    try {
      const relative = (parts: Part[]): Part[] => (parts[0].kind === 'combinator' ? parts : [DESCENDANT, ...parts]);
      return this.#any(splitList(argument).map((each) => this.#complex(relative(this.#parseArgument(each)), true)));
    } finally {
      this.#insideHas = false;
    }
  }

  /** `:nth-child(An+B of S)` counts only the siblings that match S. */
  #nthOf(formula: Components, filter: Components, fromEnd: boolean): Selector {
    const isListed = parseNth(formula);
    if (!isListed) throw new InvalidSelector();
    const counted = this.#list(filter);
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

function indexOfPseudoElement(parts: readonly Part[]): number {
  const index = parts.findIndex(({ kind }) => kind === 'pseudo-element');
  return index < 0 ? parts.length : index;
}
