// References make copies. A copy with the same style and context as an earlier one is the same node, so a document
// that doubles at every level is read in linear time, yet each copy is counted in full against the limits.
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { obtain } from '../../base/maps.js';
import type { Style } from '../../css/style.js';
import type { SceneNode } from '../../scene/nodes.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import type { ElementContext } from './element-context.js';
import type { DocumentState } from './state.js';

/** Makes the node for an element that is referred to. */
export type Build = (target: XmlElement, style: Style, context: ElementContext) => SceneNode | undefined;

/** How many elements something expands to, and how many levels it goes down. */
export interface Total {
  readonly elements: number;
  readonly depth: number;
}

interface Instance extends Total {
  readonly node: SceneNode | undefined;
  readonly contextKey: string;
  readonly build: Build;
}

/** For one element. Beyond this, its copies evidently all differ. */
const MOST_INSTANCES_KEPT = 4096;

/**
 * Where a circle is cut depends on where it was entered. One of these keeps its first cut for all who refer to it, as in
 * Chromium. Any other element may also stand outside the circle, and is built again.
 */
const CUT_ONCE: ReadonlySet<string> = new Set(['clipPath', 'marker', 'mask', 'pattern']);

export class Instances {
  readonly #state: DocumentState;
  readonly #built = new Map<XmlElement, Map<Style, Instance>>();
  readonly #open = new Set<XmlElement>();
  #elements = 0;
  #depth = 0;
  #deepest = 0;
  #circles = 0;

  constructor(state: DocumentState) {
    this.#state = state;
  }

  get total(): Total {
    return { elements: this.#elements, depth: this.#deepest };
  }

  /** Counts something that was read before, such as another document, as if it stood here. */
  include({ elements, depth }: Total, copies = 1): void {
    this.#count(elements * copies, this.#depth + depth);
  }

  /** Counts an element, and goes down into it. */
  enter(levels = 1): void {
    this.#state.budget.spend(COST.loweredElement);
    this.#depth += levels;
    this.#count(1, this.#depth);
  }

  leave(levels = 1): void {
    this.#depth -= levels;
  }

  /** Counts further levels for a step that takes more stack than an element does. A negative number undoes it. */
  descend(levels: number): void {
    this.#depth += levels;
    this.#count(0, this.#depth);
  }

  /** Whether a reference to the element would be circular, which is reported. */
  isCircular(target: XmlElement, referrer: XmlElement): boolean {
    if (!this.#open.has(target)) return false;
    this.reportCircle(target, referrer);
    return true;
  }

  reportCircle(target: XmlElement, referrer: XmlElement): void {
    this.#state.budget.spend(COST.circularReference);
    this.#circles++;
    const name = quote(`#${attribute(target, 'id')}`);
    this.#state.warn('circular-reference', `the reference to ${name} leads back to itself`, referrer);
  }

  /** Runs `work` one level down, with references to the element counting as circular. */
  within<T>(target: XmlElement, work: () => T): T {
    const wasOpen = this.#open.has(target);
    this.#open.add(target);
    this.descend(1);
    const result = work();
    this.descend(-1);
    if (!wasOpen) this.#open.delete(target);
    return result;
  }

  /** A copy of an element that is not circular, counted `copies` times. */
  of(target: XmlElement, style: Style, context: ElementContext, build: Build, copies = 1): SceneNode | undefined {
    const byStyle = obtain(this.#built, target, () => new Map());
    let instance = byStyle.get(style);
    if (instance?.contextKey !== context.key || instance.build !== build) {
      const [elements, deepest, circles] = [this.#elements, this.#deepest, this.#circles];
      this.#deepest = this.#depth;
      const node = this.within(target, () => build(target, style, context));
      const depth = this.#deepest - this.#depth;
      instance = { node, contextKey: context.key, build, elements: this.#elements - elements, depth };
      this.#elements = elements;
      this.#deepest = deepest;
      if (byStyle.size === MOST_INSTANCES_KEPT) byStyle.clear();
      if (circles === this.#circles || CUT_ONCE.has(target.name)) byStyle.set(style, instance);
    }
    this.include(instance, copies);
    return instance.node;
  }

  #count(elements: number, depth: number): void {
    const { limits } = this.#state.budget;
    this.#elements += elements;
    if (depth > this.#deepest) this.#deepest = depth;
    if (this.#elements <= limits.elements && depth <= limits.depth) return;
    checkLimit('elements', this.#elements, limits);
    checkLimit('depth', depth, limits);
  }
}
