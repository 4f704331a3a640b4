// Gathers what is declared for an element. Most elements of a large file declare the same few things, so the
// declarations are first spelled out as a key, and only a key that is new is parsed and computed.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { LONGEST_KEY, obtain } from '../base/maps.js';
import type { XmlElement } from '../xml/tree.js';
import { workToRead } from '../xml/work.js';
import { StyleComputer } from './compute.js';
import { type Declaration, PRESENTATION_ATTRIBUTES, type PropertyTable, SVG_TABLE } from './declarations.js';
import { type BoxSupport, LossReporter, type Warn } from './losses.js';
import { plainText } from './plain-text.js';
import type { KeyframesRule } from './sheets/keyframes.js';
import type { Style } from './style.js';
import type { Registration } from './variables.js';

export interface Rule {
  /** Tells it from the document's other rules. */
  readonly serial: number;
  readonly declarations: readonly Declaration[];
  /** The rank of its cascade layer. Rules in no layer have the highest. */
  readonly layer: number;
}

export interface RuleSource {
  /** Whether any rule declares the property, perhaps with a value that fits the pattern. */
  declares(name: string, pattern?: RegExp): boolean;
  /** Whether any rule is for `::before`, or for `::after`. */
  styles(pseudoElement: string): boolean;
  /** The rules that apply to an element, from the weakest to the strongest. A pseudo-element is a child of that name. */
  matching(element: XmlElement, copyRoot: XmlElement | undefined): readonly Rule[];
}

/** Lays animated values over what is declared. */
export interface Animator {
  mayMove(element: XmlElement, rules: readonly Rule[]): boolean;
  styleOf(element: XmlElement, declarations: readonly Declaration[], compute: Compute): Style;
}

/** The style that an element would have with these declarations. */
export type Compute = (declarations: readonly Declaration[]) => Style;

/** An element, with all that went into its style. */
interface Styled {
  readonly element: XmlElement;
  /** The indices of the attribute values that declare something. */
  readonly places: readonly number[];
  readonly rules: readonly Rule[];
  readonly defaults: string;
  readonly parent: Style;
  readonly style: Style;
}

/** What stands in a key for each attribute that declares something. */
const MARKERS = new Map(
  ['style', ...PRESENTATION_ATTRIBUTES].map((name, i) => [name, `\0${String.fromCharCode(i + 2)}`]),
);

const NO_RULES: readonly Rule[] = [];

/** Where each element has a style of its own, remembering them all would cost more memory than the scene. */
export const MOST_STYLES_KEPT = 4096;

export class Cascade {
  rules: RuleSource | undefined;
  boxes: BoxSupport | undefined;
  /** By name. */
  readonly keyframes = new Map<string, KeyframesRule>();
  /** The custom properties that `@property` rules describe. */
  readonly registered = new Map<string, Registration>();
  /** What the root element inherits from. */
  readonly initial: Style;
  readonly #budget: Budget;
  readonly #computer: StyleComputer;
  readonly #losses: LossReporter;
  /** By the parent's style, and then by the key. */
  readonly #shared = new Map<Style, Map<string, Style>>();
  readonly #inTree = new Map<XmlElement, Style>();
  #sharedCount = 0;
  #table = SVG_TABLE;
  #animator: Animator | undefined;
  #copyRoot: XmlElement | undefined;
  #last: Styled | undefined;

  constructor(initial: Style, budget: Budget, warn: Warn) {
    this.initial = initial;
    this.#budget = budget;
    this.#computer = new StyleComputer(budget, this.registered);
    this.#losses = new LossReporter(warn, () => this.boxes);
  }

  get table(): PropertyTable {
    return this.#table;
  }

  /** For a document that has boxes, before anything is declared. */
  extendTo(table: PropertyTable): void {
    this.#table = table;
    this.#computer.keepsIgnored = true;
  }

  animateWith(animator: Animator): void {
    this.#animator = animator;
    this.forgetStyles();
  }

  /** For when the same declarations come to mean something else. */
  forgetStyles(): void {
    this.#shared.clear();
    this.#inTree.clear();
    this.#last = undefined;
  }

  /** `defaults` are declarations that anything in the document overrides, like those of a browser's own stylesheet. */
  styleOf(element: XmlElement, parent: Style, defaults = defaultsFor(element)): Style {
    const { attributes } = element;
    const rules = this.rules?.matching(element, this.#copyRoot) ?? NO_RULES;
    // Each instance of an element gets a style, so this is where all that is done with its attributes is paid for.
    this.#budget.spend(workToRead(element));
    if (this.#animator?.mayMove(element, rules)) return this.#animate(this.#animator, element, rules, defaults, parent);
    const last = this.#last;
    if (last?.parent === parent && last.defaults === defaults && repeats(last, element, rules)) return last.style;

    const places: number[] = [];
    let key = defaults;
    for (let i = 0; i < attributes.length; i += 2) {
      const marker = MARKERS.get(attributes[i]);
      if (marker === undefined || (element.namespace !== 'svg' && attributes[i] !== 'style')) continue;
      key += marker + attributes[i + 1];
      places.push(i + 1);
    }
    for (let i = 0; i < rules.length; i++) key += `\x01${rules[i].serial}`;
    if (key === '') return parent.inheritance;

    let style = this.#shared.get(parent)?.get(key);
    if (!style) {
      style = this.#compute(element, this.#gather(element, rules, defaults), parent);
      if (++this.#sharedCount % MOST_STYLES_KEPT === 0) this.#shared.clear();
      if (key.length <= LONGEST_KEY) obtain(this.#shared, parent, () => new Map()).set(key, style);
    }
    this.#last = { element, places, rules, defaults, parent, style };
    return style;
  }

  /** An animated style is not shared. */
  #animate(animator: Animator, element: XmlElement, rules: readonly Rule[], defaults: string, parent: Style): Style {
    const compute: Compute = (declarations) => this.#compute(element, declarations, parent);
    return animator.styleOf(element, this.#gather(element, rules, defaults), compute);
  }

  #compute(element: XmlElement, declarations: readonly Declaration[], parent: Style): Style {
    const { style, ignored } = this.#computer.compute(declarations, parent, !element.parent && parent === this.initial);
    if (element.namespace === 'html') return style;
    if (ignored.length > 0) this.#losses.reportRefused(ignored, element);
    if (ignored.length > 0 || !element.parent || this.#table !== SVG_TABLE)
      this.#losses.reportUndrawn(declarations, element, style, (value) => this.substitute(value, style));
    return style;
  }

  /** All that the document declares for an element, from the weakest to the strongest. */
  declarationsOf(element: XmlElement, defaults: string): Declaration[] {
    return this.#gather(element, this.rules?.matching(element, this.#copyRoot) ?? NO_RULES, defaults);
  }

  #gather(element: XmlElement, rules: readonly Rule[], defaults: string): Declaration[] {
    const { attributes } = element;
    const [table, budget] = [this.#table, this.#budget];
    const declarations: Declaration[] = [];
    const inline: Declaration[] = [];
    if (defaults !== '') table.declareAll(declarations, defaults, 'defaults', budget);
    for (let i = 0; i < attributes.length; i += 2) {
      const name = attributes[i];
      if (name === 'style') table.declareAll(inline, attributes[i + 1], 'style', budget);
      else if (isPresentation(name, element))
        table.declare(
          declarations,
          { name, value: plainText(attributes[i + 1]).trim(), important: false },
          'attributes',
        );
    }
    if (rules.length === 0 && inline.length === 0) return declarations;
    budget.spend(
      rules.reduce((count, rule) => count + rule.declarations.length, inline.length) * COST.cascadedDeclaration,
    );
    const add = (source: readonly Declaration[], important: boolean): void => {
      for (const declaration of source) if (declaration.important === important) declarations.push(declaration);
    };
    for (const rule of rules) add(rule.declarations, false);
    add(inline, false);
    // Among important declarations, the earlier layer wins.
    for (const rule of rules.toSorted((a, b) => b.layer - a.layer)) add(rule.declarations, true);
    add(inline, true);
    return declarations;
  }

  /** The style that an element has where it stands. Gradients, clips and the like keep it wherever they are used. */
  styleInTree(element: XmlElement): Style {
    let style = this.#inTree.get(element);
    if (style) return style;
    const unknown = [element];
    for (let next = element.parent; next && !style; next = next.parent) {
      style = this.#inTree.get(next);
      if (!style) unknown.push(next);
    }
    style ??= this.initial;
    const outer = this.confineTo(undefined);
    for (let next = unknown.pop(); next; next = unknown.pop()) {
      style = this.styleOf(next, style);
      this.#inTree.set(next, style);
    }
    this.confineTo(outer);
    return style;
  }

  /** Selectors see nothing outside the element that a `use` copies. Gives the previous root, to go back to. */
  confineTo(copyRoot: XmlElement | undefined): XmlElement | undefined {
    const outer = this.#copyRoot;
    this.#copyRoot = copyRoot;
    return outer;
  }

  /** The text with `var()` substituted, or undefined if a variable is missing. */
  substitute(text: string, style: Style): string | undefined {
    return this.#computer.substituter.substitute(text, style.variables);
  }
}

/** Whether an element declares what an earlier one did. The points of a plot do, and this is cheaper than a key. */
function repeats(earlier: Styled, { attributes, namespace }: XmlElement, rules: readonly Rule[]): boolean {
  const { element, places } = earlier;
  const before = element.attributes;
  if (attributes.length !== before.length || namespace !== element.namespace) return false;
  if (rules.length !== earlier.rules.length) return false;
  for (let i = 0; i < places.length; i++) if (attributes[places[i]] !== before[places[i]]) return false;
  for (let i = 0; i < before.length; i += 2) if (attributes[i] !== before[i]) return false;
  for (let i = 0; i < rules.length; i++) if (rules[i] !== earlier.rules[i]) return false;
  return true;
}

const VIEWPORTS = new Set(['svg', 'symbol', 'image', 'marker', 'pattern', 'foreignObject']);

function defaultsFor({ name, parent }: XmlElement): string {
  return parent && VIEWPORTS.has(name) ? 'overflow:hidden' : '';
}

function isPresentation(name: string, element: XmlElement): boolean {
  return PRESENTATION_ATTRIBUTES.has(name) && element.namespace === 'svg';
}
