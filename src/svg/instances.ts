// References make copies. A copy with the same style and context as an earlier one is the same node, so a document
// that doubles at every level is read in linear time, yet each copy is counted in full against the limits.
import { quote } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { SceneNode } from '../scene/nodes.js';
import type { Context } from './context.js';
import type { Style } from './css/style.js';
import type { Reading } from './reading.js';
import { attribute, type XmlElement } from './xml/tree.js';

/** Makes the node for an element that is referred to. */
export type Build = (target: XmlElement, style: Style, context: Context) => SceneNode | undefined;

interface Instance {
  readonly node: SceneNode | undefined;
  readonly contextKey: string;
  readonly build: Build;
  readonly elements: number;
  /** How many levels it goes down. */
  readonly height: number;
}

/** For one element. Beyond this, its copies evidently all differ. */
const MOST_INSTANCES_KEPT = 4096;
const WORK_PER_ELEMENT = 600;

export class Instances {
  readonly #reading: Reading;
  readonly #built = new Map<XmlElement, Map<Style, Instance>>();
  readonly #open = new Set<XmlElement>();
  #elements = 0;
  #depth = 0;
  #deepest = 0;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** Counts an element, and goes down into it. */
  enter(levels = 1): void {
    this.#reading.budget.spend(WORK_PER_ELEMENT);
    this.#depth += levels;
    this.#count(1, this.#depth);
  }

  leave(levels = 1): void {
    this.#depth -= levels;
  }

  /** Whether a reference to the element would be circular, which is reported. */
  isCircular(target: XmlElement, referrer: XmlElement): boolean {
    if (!this.#open.has(target)) return false;
    this.reportCircle(target, referrer);
    return true;
  }

  reportCircle(target: XmlElement, referrer: XmlElement): void {
    const name = quote(`#${attribute(target, 'id')}`);
    this.#reading.warn('circular-reference', `the reference to ${name} leads back to itself`, referrer);
  }

  /** Runs `work` one level down, with references to the element counting as circular. */
  within<T>(target: XmlElement, work: () => T): T {
    this.#open.add(target);
    this.#count(0, ++this.#depth);
    const result = work();
    this.#depth--;
    this.#open.delete(target);
    return result;
  }

  /** A copy of an element that is not circular, counted `copies` times. */
  of(target: XmlElement, style: Style, context: Context, build: Build, copies = 1): SceneNode | undefined {
    let byStyle = this.#built.get(target);
    if (!byStyle) {
      byStyle = new Map();
      this.#built.set(target, byStyle);
    }
    let instance = byStyle.get(style);
    if (instance?.contextKey !== context.key || instance.build !== build) {
      const [elements, deepest] = [this.#elements, this.#deepest];
      this.#deepest = this.#depth;
      const node = this.within(target, () => build(target, style, context));
      const size = { elements: this.#elements - elements, height: this.#deepest - this.#depth };
      instance = { node, contextKey: context.key, build, ...size };
      this.#elements = elements;
      this.#deepest = deepest;
      if (byStyle.size === MOST_INSTANCES_KEPT) byStyle.clear();
      byStyle.set(style, instance);
    }
    this.#count(instance.elements * copies, this.#depth + instance.height);
    return instance.node;
  }

  #count(elements: number, depth: number): void {
    const { limits } = this.#reading.budget;
    this.#elements += elements;
    if (depth > this.#deepest) this.#deepest = depth;
    if (this.#elements <= limits.elements && depth <= limits.depth) return;
    checkLimit('elements', this.#elements, limits);
    checkLimit('depth', depth, limits);
  }
}
