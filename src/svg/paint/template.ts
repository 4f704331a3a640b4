import { COST } from '../../base/costs.js';
import { IDENTITY, type Matrix } from '../../geometry/matrix.js';
import { attribute, hrefOf, type XmlElement } from '../../xml/tree.js';
import { workToRead } from '../../xml/work.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { hasCssTransform, transformOf } from '../space/transform.js';

/** A gradient or pattern, with those from which it takes by `href` what it does not say itself. */
export class Template {
  /** The element itself comes first. */
  readonly chain: readonly XmlElement[];
  readonly #state: DocumentState;

  constructor(element: XmlElement, names: readonly string[], state: DocumentState) {
    this.chain = hrefOf(element) ? chainFrom(element, names, state) : [element];
    this.#state = state;
  }

  /** The element to read an attribute from. With a `tag`, elements of other kinds are passed over. */
  holderOf(name: string, tag?: string): XmlElement {
    if (this.chain.length === 1) return this.chain[0];
    for (const element of this.chain) {
      const text = attribute(element, name);
      this.#state.budget.spend((element.attributes.length + (text?.length ?? 0)) * COST.valueCharacter);
      if (text !== undefined && element.name === (tag ?? element.name)) return element;
    }
    return this.chain[0];
  }

  /** The children of the first element that has any, as `read` gives them. Those of a template are read only once. */
  children<Child>(read: (element: XmlElement, state: DocumentState) => readonly Child[]): readonly Child[] {
    let children = read(this.chain[0], this.#state);
    for (let i = 1; children.length === 0 && i < this.chain.length; i++)
      children = this.#state.once(this.chain[i], read);
    return children;
  }

  /** From the first element that has a transform, be it in CSS or in the attribute of this name. */
  transform(name: string, context: ElementContext): Matrix {
    for (const element of this.chain) {
      if (element !== this.chain[0]) this.#state.budget.spend(workToRead(element));
      const style = this.#state.cascade.styleInTree(element);
      if (attribute(element, name) !== undefined || hasCssTransform(style))
        return transformOf(element, style, context, undefined, name);
    }
    return IDENTITY;
  }
}

function chainFrom(element: XmlElement, names: readonly string[], state: DocumentState): XmlElement[] {
  const chain = new Set([element]);
  for (let last = element, href = hrefOf(last); href; href = hrefOf(last)) {
    const next = state.follow(href, last, names);
    if (!next) break;
    if (chain.has(next)) {
      state.instances.reportCircle(next, last);
      break;
    }
    state.checkDepth(chain.add(next).size);
    last = next;
  }
  return [...chain];
}
