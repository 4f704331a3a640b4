import type { Reading } from '../reading.js';
import { WORK_PER_CHARACTER } from '../work.js';
import { attribute, hrefOf, type XmlElement } from '../xml/tree.js';

/** A gradient or pattern, with those from which it takes by `href` what it does not say itself. */
export class Template {
  /** The element itself comes first. */
  readonly chain: readonly XmlElement[];
  readonly #reading: Reading;

  constructor(element: XmlElement, names: readonly string[], reading: Reading) {
    this.chain = hrefOf(element) ? chainFrom(element, names, reading) : [element];
    this.#reading = reading;
  }

  /** The element to read an attribute from. With a `tag`, elements of other kinds are passed over. */
  holderOf(name: string, tag?: string): XmlElement {
    if (this.chain.length === 1) return this.chain[0];
    for (const element of this.chain) {
      const text = attribute(element, name);
      this.#reading.budget.spend((element.attributes.length + (text?.length ?? 0)) * WORK_PER_CHARACTER);
      if (text !== undefined && element.name === (tag ?? element.name)) return element;
    }
    return this.chain[0];
  }
}

function chainFrom(element: XmlElement, names: readonly string[], reading: Reading): XmlElement[] {
  const chain = new Set([element]);
  for (let last = element, href = hrefOf(last); href; href = hrefOf(last)) {
    const next = reading.follow(href, last, names);
    if (!next) break;
    if (chain.has(next)) {
      reading.instances.reportCircle(next, last);
      break;
    }
    reading.checkDepth(chain.add(next).size);
    last = next;
  }
  return [...chain];
}
