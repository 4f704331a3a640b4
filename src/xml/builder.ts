import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { quote, ScanvertError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { Namespaces } from './namespaces.js';
import { type Source, skipSpace } from './source.js';
import type { XmlDocument, XmlElement, XmlNode } from './tree.js';

/** Most elements are leaves, and share this list until they get a child. */
const NO_CHILDREN: XmlNode[] = [];

export interface BuiltElement extends XmlElement {
  name: string;
  readonly attributes: string[];
  children: XmlNode[];
  readonly parent: BuiltElement | undefined;
  /** Where the start tag is in the source. */
  readonly offset: number;
}

export interface BuiltDocument extends Omit<XmlDocument, 'stylesheets'> {
  readonly elements: readonly BuiltElement[];
}

/** Makes the tree from a reader's tags and text, within the limits. */
export class TreeBuilder {
  readonly #budget: Budget;
  readonly #source: Source | undefined;
  readonly #namespaces = new Namespaces();
  readonly #elements: BuiltElement[] = [];
  readonly #declarations = new Map<XmlElement, ReadonlyMap<string, string>>();
  #current: BuiltElement | undefined;
  #depth = 0;
  /** The depth of the outermost open element in which white space shows. */
  #proseDepth = Number.POSITIVE_INFINITY;

  /** A tree from svg-parser has no source, and so no positions. */
  constructor(budget: Budget, source?: Source) {
    this.#budget = budget;
    this.#source = source;
  }

  /** The innermost open element. */
  get current(): BuiltElement | undefined {
    return this.#current;
  }

  /** `qualified` says whether an attribute may have a prefix or declare a namespace. Takes `attributes` over. */
  open(tagName: string, attributes: string[], qualified: boolean, offset: number): void {
    const { limits } = this.#budget;
    const parent = this.#current;
    const depth = ++this.#depth;
    if (depth > limits.depth) checkLimit('depth', depth, limits);
    if (this.#elements.length >= limits.elements) checkLimit('elements', this.#elements.length + 1, limits);
    this.#budget.spend(COST.parsedElement);

    const colon = tagName.indexOf(':');
    const name = colon < 0 ? tagName : tagName.slice(colon + 1);
    if (depth > this.#proseDepth && parent?.name === 'foreignObject') this.#namespaces.implyHtml(name, depth);
    const declared = qualified ? this.#namespaces.declare(attributes, depth) : undefined;
    const namespace = this.#namespaces.ofElement(colon < 0 ? '' : tagName.slice(0, colon));
    const element: BuiltElement = { name, namespace, attributes, children: NO_CHILDREN, parent, offset };
    if (declared) this.#declarations.set(element, declared);
    if (parent) append(parent, element);
    else this.#checkRoot(element, tagName);
    if (depth < this.#proseDepth && (name === 'text' || name === 'foreignObject')) this.#proseDepth = depth;
    this.#elements.push(element);
    this.#current = element;
  }

  close(): void {
    if (this.#depth === this.#proseDepth) this.#proseDepth = Number.POSITIVE_INFINITY;
    this.#namespaces.leave(this.#depth--);
    this.#current = this.#current?.parent;
  }

  addText(text: string): void {
    const parent = this.#current;
    if (!parent) return;
    const { children } = parent;
    const last = children.length - 1;
    if (last >= 0 && typeof children[last] === 'string') children[last] += text;
    else if (this.#depth >= this.#proseDepth || skipSpace(text, 0) < text.length) append(parent, text);
  }

  finish(): BuiltDocument {
    const source = this.#source;
    const elements = this.#elements;
    if (elements.length === 0) throw new ScanvertError('not-svg', 'the input has no <svg> element');
    return {
      root: elements[0],
      elements,
      declarations: this.#declarations,
      locate: (element) => source?.locate((element as BuiltElement).offset),
    };
  }

  #checkRoot({ name, namespace, offset }: BuiltElement, tagName: string): void {
    const isSvg = name === 'svg';
    if (isSvg && namespace === 'svg') return;
    const problem = isSvg ? 'is not in the namespace http://www.w3.org/2000/svg' : `is ${quote(tagName)}, not "svg"`;
    throw new ScanvertError(
      'not-svg',
      `the input is not SVG: its root element ${problem}`,
      this.#source?.locate(offset),
    );
  }
}

function append(parent: BuiltElement, child: XmlNode): void {
  if (parent.children === NO_CHILDREN) parent.children = [child];
  else parent.children.push(child);
}
