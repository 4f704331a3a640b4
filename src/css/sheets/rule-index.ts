// Finds an element's rules without trying them all. Each selector is filed under one thing that it requires, of the
// element or of an ancestor: a name, an id, a class or an attribute, whichever the fewest selectors share.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { obtain } from '../../base/maps.js';
import type { XmlElement } from '../../xml/tree.js';
import type { Rule, RuleSource } from '../cascade.js';
import type { Requirement, RuleSelector } from './selectors.js';
import { wordsOf } from './simple-selectors.js';
import type { TreeWalker } from './tree-walker.js';

export interface StyleRule extends Rule {
  readonly selectors: readonly RuleSelector[];
}

interface Entry {
  readonly rule: StyleRule;
  readonly selector: RuleSelector;
}

type Bucket = readonly Entry[];

/** Buckets by key. A key is a tag name, `[name`, `[name=value`, or `.class`. */
class Shelf {
  readonly #buckets = new Map<string, Entry[]>();
  readonly #attributeNames = new Set<string>();

  get isEmpty(): boolean {
    return this.#buckets.size === 0;
  }

  add(key: string, { part }: Requirement, entry: Entry): void {
    if (part.kind === 'attribute') this.#attributeNames.add(part.name);
    else if (part.kind !== 'type') this.#attributeNames.add(part.kind);
    obtain(this.#buckets, key, () => []).push(entry);
  }

  /** Adds the buckets whose key the element has. */
  collect({ name, attributes }: XmlElement, found: Bucket[]): void {
    this.#find(name, found);
    for (let i = 0; i < attributes.length && this.#attributeNames.size > 0; i += 2) {
      if (!this.#attributeNames.has(attributes[i])) continue;
      this.#find(`[${attributes[i]}`, found);
      this.#find(`[${attributes[i]}=${attributes[i + 1]}`, found);
      if (attributes[i] === 'class')
        for (const word of new Set(wordsOf(attributes[i + 1]))) this.#find(`.${word}`, found);
    }
  }

  #find(key: string, found: Bucket[]): void {
    const bucket = this.#buckets.get(key);
    if (bucket) found.push(bucket);
  }
}

function keyOf({ part }: Requirement): string | undefined {
  if (part.kind === 'type') return part.name;
  if (part.kind === 'id') return `[id=${part.name}`;
  if (part.kind === 'class') return `.${part.name}`;
  if (part.kind !== 'attribute' || part.namespace !== '') return undefined;
  return part.operator === '=' && !part.ignoresCase ? `[${part.name}=${part.value}` : `[${part.name}`;
}

export class RuleIndex implements RuleSource {
  readonly #rules: readonly StyleRule[];
  readonly #walker: TreeWalker;
  readonly #own = new Shelf();
  readonly #ancestors = new Shelf();
  /** The answer for every element, if all selectors are `*`, as in matplotlib's files. */
  readonly #forAll: readonly Rule[] | undefined;
  readonly #unfiled: Entry[] = [];
  /** For each parent, the buckets that it and its ancestors open for the elements below. */
  readonly #opened = new Map<XmlElement, readonly Bucket[]>();
  /** Those of `::before` and `::after`. */
  readonly #ofPseudoElements = new Map<string, RuleIndex>();

  constructor(rules: readonly StyleRule[], walker: TreeWalker, pseudoElement?: string) {
    this.#rules = rules;
    this.#walker = walker;
    const all = rules.flatMap((rule) => rule.selectors.map((selector) => ({ rule, selector })));
    for (const name of pseudoElement ? [] : ['before', 'after']) {
      const own = rules.filter(({ selectors }) => selectors.some((selector) => selector.pseudoElement === name));
      if (own.length > 0) this.#ofPseudoElements.set(`::${name}`, new RuleIndex(own, walker, name));
    }
    const entries = all.filter(({ selector }) => selector.pseudoElement === pseudoElement);
    const isUniversal = entries.every(({ selector }) => selector.isUniversal);
    this.#forAll = isUniversal ? entries.toSorted(byStrength).map(({ rule }) => rule) : undefined;
    const uses = new Map<string | undefined, number>();
    for (const { selector } of entries) {
      for (const key of selector.requirements.map(keyOf)) uses.set(key, (uses.get(key) ?? 0) + 1);
    }
    for (const entry of entries) {
      const choices = entry.selector.requirements.flatMap((requirement) => {
        const key = keyOf(requirement);
        return key === undefined ? [] : [{ key, requirement, uses: uses.get(key) ?? 0 }];
      });
      const [rarest] = choices.sort((a, b) => a.uses - b.uses);
      if (!rarest) this.#unfiled.push(entry);
      else (rarest.requirement.ofAncestor ? this.#ancestors : this.#own).add(rarest.key, rarest.requirement, entry);
    }
  }

  declares(name: string, pattern?: RegExp): boolean {
    return this.#rules.some(({ declarations }) =>
      declarations.some((each) => each.name === name && (pattern?.test(each.value) ?? true)),
    );
  }

  /** For when the elements' attributes may have changed, and the work is paid from another budget. */
  startOver(budget: Budget): void {
    this.#walker.startOver(budget);
    this.#opened.clear();
    for (const index of this.#ofPseudoElements.values()) index.startOver(budget);
  }

  styles(pseudoElement: string): boolean {
    return this.#ofPseudoElements.has(pseudoElement);
  }

  matching(element: XmlElement, copyRoot: XmlElement | undefined): readonly Rule[] {
    if (element.name.startsWith('::') && element.parent)
      return this.#ofPseudoElements.get(element.name)?.matching(element.parent, copyRoot) ?? [];
    if (this.#forAll) {
      this.#walker.budget.spend(this.#forAll.length * COST.ruleMatch);
      return this.#forAll;
    }
    this.#walker.confineTo(copyRoot);
    const buckets: Bucket[] = [this.#unfiled];
    if (!this.#own.isEmpty) this.#own.collect(element, buckets);
    if (!this.#ancestors.isEmpty) for (const bucket of this.#openedBy(element.parent)) buckets.push(bucket);
    const matches: Entry[] = [];
    for (const bucket of buckets) for (const entry of bucket) if (entry.selector.test(element)) matches.push(entry);
    this.#walker.budget.spend(matches.length * COST.ruleMatch);
    if (matches.length > 1) matches.sort(byStrength);
    return matches.map((entry) => entry.rule);
  }

  #openedBy(parent: XmlElement | undefined): readonly Bucket[] {
    const unknown: XmlElement[] = [];
    let known = parent;
    for (; known && !this.#opened.has(known); known = known.parent) unknown.push(known);
    let buckets = (known && this.#opened.get(known)) ?? [];
    for (const element of unknown.reverse()) {
      const own: Bucket[] = [];
      this.#ancestors.collect(element, own);
      if (own.length > 0) buckets = [...new Set([...buckets, ...own])];
      this.#walker.budget.spend(buckets.length * COST.ruleBucket);
      this.#opened.set(element, buckets);
    }
    return buckets;
  }
}

function byStrength(a: Entry, b: Entry): number {
  return (
    a.rule.layer - b.rule.layer || a.selector.specificity - b.selector.specificity || a.rule.serial - b.rule.serial
  );
}
