// The sandwich model: at one moment, each animation of an attribute takes what those under it have made of it.
import { COST } from '../../base/costs.js';
import { obtain } from '../../base/maps.js';
import type { Basis } from '../../css/values/basis.js';
import { IDENTITY, type Matrix } from '../../geometry/matrix.js';
import { attribute, hrefOf, overrideAttributes, type XmlElement } from '../../xml/tree.js';
import type { AnimatedDocument } from '../document.js';
import type { Styling } from '../style-text.js';
import type { Effect } from './effect.js';
import type { Playing } from './score.js';
import { defaultOf, propertyNamed } from './targets.js';
import type { Sample } from './timing.js';

/** The animations of each attribute or property of an element, from the bottom up. */
type Sandwiches = Map<string, { readonly effect: Effect; readonly sample: Sample }[]>;

/** A document at one moment. Attributes are set at once; properties wait for the style that they start from. */
export class Pose {
  /** What `animateMotion` puts round an element's own transform. */
  readonly motions = new Map<XmlElement, Matrix>();
  readonly #document: AnimatedDocument;
  readonly #properties = new Map<XmlElement, Sandwiches>();
  readonly #undo: (() => void)[] = [];

  constructor(playing: readonly Playing[], document: AnimatedDocument) {
    this.#document = document;
    const attributes = new Map<XmlElement, Sandwiches>();
    for (const { target, action, sample } of playing) {
      if ('motion' in action) this.motions.set(target, action.motion(sample, this.motions.get(target) ?? IDENTITY));
      else {
        const sandwiches = obtain(propertyNamed(action.name) ? this.#properties : attributes, target, () => new Map());
        obtain(sandwiches, action.name, () => []).push({ effect: action.effect, sample });
      }
    }
    const posed = Array.from(attributes, ([element, sandwiches]) => {
      const given = (name: string): string =>
        (name === 'href' ? hrefOf(element) : attribute(element, name)?.trim()) ?? defaultOf(element, name);
      return { element, values: this.#valuesOf(sandwiches, given, document.cascade.initial) };
    });
    for (const { element, values } of posed) this.#undo.push(overrideAttributes(element, values));
  }

  /** Gives the elements back the attributes that the document has for them. */
  release(): void {
    for (const undo of this.#undo.splice(0)) undo();
  }

  sets(name: string): boolean {
    return [...this.#properties.values()].some((sandwiches) => sandwiches.has(name));
  }

  restyles(element: XmlElement): boolean {
    return this.#properties.has(element);
  }

  restyle(styling: Styling): void {
    const sandwiches = this.#properties.get(styling.element);
    if (!sandwiches) return;
    const current = (name: string): string | undefined => styling.current(name, propertyNamed(name)?.animates);
    styling.add(this.#valuesOf(sandwiches, current, styling.style));
  }

  #valuesOf(sandwiches: Sandwiches, baseOf: (name: string) => string | undefined, basis: Basis): Map<string, string> {
    const values = new Map<string, string>();
    for (const [name, layers] of sandwiches) {
      const base = baseOf(name);
      let value = base;
      for (const { effect, sample } of layers) {
        this.#document.budget.spend(
          COST.animatedValue + (effect.size + (value?.length ?? 0)) * COST.animationCharacter,
        );
        value = effect.apply(sample, value, basis);
      }
      if (value !== undefined && (value !== base || propertyNamed(name))) values.set(name, value);
    }
    return values;
  }
}
