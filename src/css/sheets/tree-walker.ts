// Moves about the tree for selectors. Whatever could be asked twice is remembered, so that a selector costs at most
// its length for each element, however its combinators could backtrack.

import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { obtain } from '../../base/maps.js';
import { attribute, childElements, type XmlDocument, type XmlElement } from '../../xml/tree.js';

export type Test = (element: XmlElement) => boolean;
export type Step = (element: XmlElement) => XmlElement | undefined;

/** Where an element stands among its siblings, and among those with its name. Both count from 0. */
export interface Place {
  readonly siblings: readonly XmlElement[];
  readonly index: number;
  readonly indexOfType: number;
  readonly typeCounts: ReadonlyMap<string, number>;
}

type Answers = Map<Test, Map<XmlElement, boolean>>;

/** About 40 MB of answers. Then they are forgotten, and the budget bounds the rest. */
const MOST_ANSWERS = 2 ** 20;

export class TreeWalker {
  budget: Budget;
  /** The element that `:target` matches. */
  target: XmlElement | undefined;
  readonly #declarations: XmlDocument['declarations'];
  readonly #places = new Map<XmlElement, Place>();
  /** By the root of the tree that they hold for. */
  readonly #answersByRoot = new Map<XmlElement | undefined, Answers>();
  #root: XmlElement | undefined;
  #answerCount = 0;

  constructor(document: XmlDocument, budget: Budget) {
    this.#declarations = document.declarations;
    this.budget = budget;
  }

  readonly parent: Step = (element) => (element === this.#root ? undefined : element.parent);
  readonly previous: Step = (element) => this.#sibling(element, -1);
  readonly next: Step = (element) => this.#sibling(element, 1);

  startOver(budget: Budget): void {
    this.budget = budget;
    this.#answersByRoot.clear();
    this.#answerCount = 0;
  }

  /** From now on, the tree ends at this element. With none, it is the whole document. */
  confineTo(root: XmlElement | undefined): void {
    this.#root = root;
  }

  attribute(element: XmlElement, name: string): string | undefined {
    const value = attribute(element, name);
    this.budget.spend(
      COST.selectorStep + COST.selectorAttributeCharacter * (element.attributes.length + (value?.length ?? 0)),
    );
    return value;
  }

  /** The namespace that a prefix stands for on an element. */
  addressOf(prefix: string, element: XmlElement): string | undefined {
    for (let next: XmlElement | undefined = element; next; next = next.parent) {
      this.budget.spend(COST.selectorStep);
      const address = this.#declarations.get(next)?.get(prefix);
      if (address !== undefined) return address;
    }
    return undefined;
  }

  placeOf(element: XmlElement): Place {
    if (element === this.#root) {
      return { siblings: [element], index: 0, indexOfType: 0, typeCounts: new Map([[element.name, 1]]) };
    }
    const known = this.#places.get(element);
    if (known) return known;
    const siblings = element.parent ? childElements(element.parent) : [element];
    const typeCounts = new Map<string, number>();
    siblings.forEach((sibling, index) => {
      const indexOfType = typeCounts.get(sibling.name) ?? 0;
      typeCounts.set(sibling.name, indexOfType + 1);
      this.#places.set(sibling, { siblings, index, indexOfType, typeCounts });
    });
    return this.placeOf(element);
  }

  remembered(test: Test): Test {
    const asked: Test = (element) => this.#recall(asked, element) ?? this.#remember(asked, [element], test(element));
    return asked;
  }

  /** Whether the element one step away passes. */
  oneStep(step: Step, test: Test): Test {
    return (element) => {
      this.budget.spend(COST.selectorStep);
      const next = step(element);
      return next !== undefined && test(next);
    };
  }

  /** Whether any element that steps lead to passes. An answer holds for all that were stepped over on the way. */
  anySteps(step: Step, test: Test): Test {
    const asked: Test = (element) => {
      const failed: XmlElement[] = [];
      for (let next = step(element); next; next = step(next)) {
        this.budget.spend(COST.selectorStep);
        const known = this.#recall(asked, next);
        if (known === false) break;
        if (known || test(next)) return this.#remember(asked, failed, true);
        failed.push(next);
      }
      return this.#remember(asked, failed, false);
    };
    return asked;
  }

  /** Whether any child passes, or with `deep` any descendant. */
  anyInside(test: Test, deep: boolean): Test {
    return this.remembered((element) => {
      const pending = [element];
      for (let next = pending.pop(); next; next = pending.pop()) {
        this.budget.spend(next.children.length * COST.selectorStep);
        for (const child of childElements(next)) {
          if (test(child)) return true;
          if (deep) pending.push(child);
        }
      }
      return false;
    });
  }

  #sibling(element: XmlElement, offset: number): XmlElement | undefined {
    const { siblings, index } = this.placeOf(element);
    return siblings[index + offset];
  }

  #recall(test: Test, element: XmlElement): boolean | undefined {
    return this.#answersByRoot.get(this.#root)?.get(test)?.get(element);
  }

  #remember(test: Test, elements: readonly XmlElement[], answer: boolean): boolean {
    if (elements.length === 0) return answer;
    this.budget.spend(elements.length * COST.rememberedMatch);
    this.#answerCount += elements.length;
    if (this.#answerCount > MOST_ANSWERS) {
      this.#answersByRoot.clear();
      this.#answerCount = elements.length;
    }
    const byTest = obtain(this.#answersByRoot, this.#root, () => new Map());
    const answers = obtain(byTest, test, () => new Map());
    for (const element of elements) answers.set(element, answer);
    return answer;
  }
}
