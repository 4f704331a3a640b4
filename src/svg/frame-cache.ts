// From one frame of an animation to the next, most elements come out the same, and keep their scene nodes.
// An element is built again if its own animated values have changed, if those that it inherits have, or if it is
// *dependent*: it holds an animated element, or refers to one, however indirectly.
import { COST } from '../base/costs.js';
import { obtain } from '../base/maps.js';
import type { AnimatedValues, Moment } from '../motion/animate.js';
import type { SceneNode } from '../scene/nodes.js';
import type { XmlElement } from '../xml/tree.js';
import type { DocumentState, FrameCache, Lowered } from './document/state.js';

/** These act on an element as a whole, so its children are the same whatever their values. */
const WHOLE_ELEMENT_PROPERTIES: ReadonlySet<string> = new Set([
  ...['transform', 'transform-origin', 'translate', 'rotate', 'scale', 'opacity', 'filter', 'clip-path', 'mask'],
  ...['offset', 'offset-path', 'offset-distance', 'offset-rotate', 'offset-anchor', 'offset-position'],
]);

/** The limits on what a scene holds in memory. */
const SIZE_LIMITS = ['points', 'glyphs', 'imagePixels'] as const;

/** An element as it was lowered in some frame, with its children. */
interface Entry extends Lowered {
  node: SceneNode | undefined;
  readonly values: AnimatedValues;
  readonly contextKey: string;
  /** How many elements it counts as. */
  elements: number;
  children: Map<XmlElement, Entry> | undefined;
}

/** An element whose children are being lowered. */
interface Open {
  readonly element: XmlElement;
  readonly entry: Entry;
  /** Its children in the last frame, if what they inherit is unchanged. */
  readonly earlier: ReadonlyMap<XmlElement, Entry> | undefined;
  readonly elementsBefore: number;
}

/** What lasts from frame to frame. */
class History {
  root: Entry | undefined;
  readonly animated = new Set<XmlElement>();
  readonly dependent = new Set<XmlElement>();
  /** All that was built since the entries were last dropped, as a share of what one scene may hold. */
  size = 0;
  usesNonScalingStroke = false;
  /** With `inherit`, a child can take even a property that acts on the whole element. */
  readonly mentionsInherit: boolean;

  constructor({ document, cascade }: DocumentState) {
    this.mentionsInherit =
      document.elements.some(({ attributes }) => attributes.some((text) => /inherit/i.test(text))) ||
      [...WHOLE_ELEMENT_PROPERTIES, 'all'].some((name) => cascade.rules?.declares(name, /inherit/i));
  }
}

/** Gives nothing unless the document is read at one moment after another. */
export function createFrameCache(state: DocumentState, moment: Moment): FrameCache | undefined {
  const history = state.options.carryOver?.(state.document.root, () => new History(state));
  return history && new Cache(state, moment, history);
}

class Cache implements FrameCache {
  readonly #state: DocumentState;
  readonly #moment: Moment;
  readonly #history: History;
  readonly #open: Open[] = [];
  /** For each element that was referred to in this frame, those that did. */
  readonly #referrers = new Map<XmlElement, Set<XmlElement>>();

  constructor(state: DocumentState, moment: Moment, history: History) {
    this.#state = state;
    this.#moment = moment;
    this.#history = history;
  }

  lowerRoot(lower: () => SceneNode | undefined): SceneNode | undefined {
    const [state, history] = [this.#state, this.#history];
    const { width, height } = state.cascade.initial.media;
    const earlier = history.root;
    // A reading that is abandoned leaves nothing behind.
    history.root = undefined;
    const isComparable = earlier?.contextKey === `${width} ${height}`;
    const root = this.#begin(state.document.root, `${width} ${height}`, isComparable ? earlier : undefined);
    const node = lower();
    this.#findDependents();
    history.usesNonScalingStroke ||= state.usesNonScalingStroke;
    state.usesNonScalingStroke = history.usesNonScalingStroke;
    const { totals, limits } = state.budget;
    history.size += Math.max(...SIZE_LIMITS.map((limit) => (totals.get(limit) ?? 0) / limits[limit] || 0));
    if (history.size <= 1) history.root = root;
    else history.size = 0;
    return node;
  }

  recall(element: XmlElement, contextKey: string, isStyled: boolean): Lowered | undefined {
    const parent = this.#parentOf(element);
    const entry = parent?.earlier?.get(element);
    const { animated, dependent } = this.#history;
    if (!parent || entry?.contextKey !== contextKey || dependent.has(element)) return undefined;
    if (animated.has(element) && (!isStyled || this.#changes(entry, element).length > 0)) return undefined;
    this.#state.budget.spend(COST.childVisit);
    this.#state.instances.include({ elements: entry.elements, depth: 0 });
    adopt(parent, element, entry);
    return entry;
  }

  enter(element: XmlElement, contextKey: string): void {
    const parent = this.#parentOf(element);
    if (parent) adopt(parent, element, this.#begin(element, contextKey, parent.earlier?.get(element)));
  }

  leave(element: XmlElement, node: SceneNode | undefined): void {
    const open = this.#open.at(-1);
    if (open?.element !== element) return;
    this.#open.pop();
    open.entry.node = node;
    open.entry.elements = this.#state.instances.total.elements - open.elementsBefore;
  }

  noteReference(referrer: XmlElement, target: XmlElement): void {
    obtain(this.#referrers, target, () => new Set()).add(referrer);
  }

  /** SVG inside HTML has none: what it inherits from its boxes is not followed. */
  #parentOf(element: XmlElement): Open | undefined {
    const open = this.#open.at(-1);
    return open?.element === element.parent ? open : undefined;
  }

  #begin(element: XmlElement, contextKey: string, earlier: Entry | undefined): Entry {
    const { mentionsInherit } = this.#history;
    const values = this.#moment.valuesOf(element);
    const entry = { node: undefined, values, contextKey, elements: 0, children: undefined };
    // An attribute that is no property reaches children only through the size of a viewport, which is in their key.
    const reachesChildren = (name: string): boolean =>
      WHOLE_ELEMENT_PROPERTIES.has(name) ? mentionsInherit : !name.startsWith('@');
    const children = earlier && !this.#changes(earlier, element).some(reachesChildren) ? earlier.children : undefined;
    this.#open.push({ element, entry, earlier: children, elementsBefore: this.#state.instances.total.elements });
    return entry;
  }

  /** The names of the animated values that are not as they were. */
  #changes({ values: before }: Entry, element: XmlElement): string[] {
    const now = this.#moment.valuesOf(element);
    return before === now ? [] : [...before.keys(), ...now.keys()].filter((name) => before.get(name) !== now.get(name));
  }

  /** Spreads from the animated elements to their parents and their referrers. Once dependent, an element stays so. */
  #findDependents(): void {
    const { animated, dependent } = this.#history;
    const pending: (XmlElement | undefined)[] = [];
    for (const element of this.#moment.animatedElements()) {
      animated.add(element);
      pending.push(element.parent);
    }
    for (const [target, referrers] of this.#referrers) {
      if (dependent.has(target) || this.#isWithinAnimated(target)) for (const each of referrers) pending.push(each);
    }
    while (pending.length > 0) {
      const element = pending.pop();
      if (!element || dependent.has(element)) continue;
      dependent.add(element);
      pending.push(element.parent);
      for (const referrer of this.#referrers.get(element) ?? []) pending.push(referrer);
    }
  }

  /** A gradient, a clip path and the like inherit from where they stand. */
  #isWithinAnimated(element: XmlElement): boolean {
    for (let next: XmlElement | undefined = element; next; next = next.parent) {
      this.#state.budget.spend(COST.useAncestor);
      if (this.#history.animated.has(next)) return true;
    }
    return false;
  }
}

function adopt({ entry: parent }: Open, element: XmlElement, entry: Entry): void {
  parent.children ??= new Map();
  parent.children.set(element, entry);
}
