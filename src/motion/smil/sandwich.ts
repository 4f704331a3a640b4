// The sandwich model: at one moment, each animation of an attribute takes what those under it have made of it.
import { COST } from '../../base/costs.js';
import { obtain } from '../../base/maps.js';
import { valueIn } from '../../css/style.js';
import { IDENTITY, type Matrix } from '../../geometry/matrix.js';
import { attribute, hrefOf, overrideAttributes, type XmlElement } from '../../xml/tree.js';
import type { AnimatedStyle } from '../animated-style.js';
import type { AnimatedDocument } from '../document.js';
import { asCssPath } from '../values/paths.js';
import type { Effect, ValueContext } from './effect.js';
import { defaultOf, geometryNamed, propertyNamed } from './targets.js';
import type { ActiveAnimation } from './time-container.js';
import type { Sample } from './timing.js';

interface Layer {
  readonly effect: Effect;
  readonly sample: Sample;
}

/** The animations of each attribute or property of an element, from the bottom up. */
type Sandwiches = Map<string, Layer[]>;

/** A document at one moment. Attributes are set at once; properties wait for the style that they start from. */
export class PresentationValues {
  /** What `animateMotion` puts round an element's own transform. */
  readonly motions = new Map<XmlElement, Matrix>();
  readonly #document: AnimatedDocument;
  readonly #properties = new Map<XmlElement, Sandwiches>();
  readonly #attributes = new Map<XmlElement, ReadonlyMap<string, string>>();
  readonly #undo: (() => void)[] = [];

  constructor(active: readonly ActiveAnimation[], document: AnimatedDocument) {
    this.#document = document;
    const attributes = new Map<XmlElement, Sandwiches>();
    for (const { target, action, sample } of active) {
      if ('motion' in action) continue;
      const sandwiches = obtain(propertyNamed(action.name) ? this.#properties : attributes, target, () => new Map());
      obtain(sandwiches, action.name, () => []).push({ effect: action.effect, sample });
    }
    const context = { basis: document.cascade.initial };
    for (const [element, sandwiches] of attributes) {
      const values = new Map<string, string>();
      for (const [name, layers] of sandwiches) {
        const given = name === 'href' ? hrefOf(element) : attribute(element, name)?.trim();
        values.set(name, this.#valueOf(layers, given ?? defaultOf(element, name), context) ?? '');
      }
      this.#attributes.set(element, values);
      this.#undo.push(overrideAttributes(element, values));
    }
    // Motions come last, since the path that one follows may have been changed above.
    for (const { target, action, sample } of active) {
      if ('motion' in action)
        this.motions.set(target, action.motion(sample, this.motions.get(target) ?? IDENTITY, document));
    }
  }

  /** Gives the elements back the attributes that the document has for them. */
  release(): void {
    for (const undo of this.#undo.splice(0)) undo();
  }

  /** The animated attributes that are no properties, each with an `@` before its name. Motion counts as one. */
  attributesOf(element: XmlElement): [string, string][] {
    const motion = this.motions.get(element);
    const values = [...(this.#attributes.get(element) ?? []), ['motion', motion ? Object.values(motion).join() : '']];
    return values.map(([name, value]) => [`@${name}`, value]);
  }

  /** `isStyled` says whether any rule or `style` attribute applies to the element. */
  restyles(element: XmlElement, isStyled: boolean): boolean {
    return this.#properties.has(element) || (isStyled && this.#attributes.has(element));
  }

  restyle(animated: AnimatedStyle): void {
    const values = new Map<string, string | undefined>();
    for (const [name, layers] of this.#properties.get(animated.element) ?? []) {
      const property = propertyNamed(name);
      const inherited = (): string | undefined => property && animated.resolved(property, 'inherit');
      const base = animated.current(name, property?.animates);
      values.set(name, this.#valueOf(layers, base, { basis: animated.style, inherited }));
    }
    // An animated attribute wins even where CSS would override it.
    for (const [name, value] of this.#attributes.get(animated.element) ?? []) {
      const property = geometryNamed(name);
      if (property && valueIn(animated.style, property) !== undefined)
        values.set(name, name === 'd' ? asCssPath(value) : value);
    }
    animated.add(values);
  }

  #valueOf(layers: readonly Layer[], base: string | undefined, context: ValueContext): string | undefined {
    return layers.reduce((under, { effect, sample }) => {
      this.#document.budget.spend(COST.animatedValue + (effect.size + (under?.length ?? 0)) * COST.animationCharacter);
      return effect.apply(sample, under, context);
    }, base);
  }
}
