// A DOM element as XML. Not every DOM has an `XMLSerializer`, and `outerHTML` is HTML, which loses namespaces.
import { ScanvertError } from '../base/errors.js';

/** As much of an element as is read. A browser's fits, and so does jsdom's. */
export interface DomElement extends DomNode {
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly attributes: ArrayLike<DomAttribute>;
  readonly childNodes: ArrayLike<DomNode>;
}

interface DomNode {
  readonly nodeType: number;
  readonly nodeValue: string | null;
}

interface DomAttribute {
  readonly name: string;
  readonly value: string;
  readonly namespaceURI?: string | null;
}

interface Placed {
  readonly node: DomNode;
  readonly parent?: DomElement;
  readonly isInSvg: boolean;
}

const [ELEMENT_NODE, TEXT_NODE, CDATA_SECTION_NODE] = [1, 3, 4];
const SVG = 'http://www.w3.org/2000/svg';
const XLINK = 'http://www.w3.org/1999/xlink';
/** HTML allows more, such as Vue's `@click`, but none of those means anything to a picture. */
const XML_NAME = /^[a-z_\xc0-\uffff][\w:.\xb7-\uffff-]*$/i;

export function isDomElement(value: unknown): value is DomElement {
  const node = value as Partial<DomElement> | null | undefined;
  return node?.nodeType === ELEMENT_NODE && typeof node.localName === 'string';
}

export function markupOf(root: DomElement): string {
  if (root.namespaceURI === SVG && root.localName !== 'svg') {
    throw new ScanvertError('not-svg', `the element is a <${root.localName}>: pass the <svg> that holds it`);
  }
  let markup = '';
  // End tags wait on the stack between the nodes, so that no depth can overflow the call stack.
  const waiting: (Placed | string)[] = [{ node: root, isInSvg: false }];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    if (typeof next === 'string') markup += next;
    else if (!isDomElement(next.node)) markup += textMarkup(next);
    else {
      const { node } = next;
      const name = node.localName;
      markup += `<${name}${declarationOf(node, next.parent)}${Array.from(node.attributes, attributeMarkup).join('')}>`;
      waiting.push(`</${name}>`);
      const isInSvg = next.isInSvg || name === 'svg';
      for (const child of Array.from(node.childNodes).reverse()) waiting.push({ node: child, parent: node, isInSvg });
    }
  }
  return markup;
}

/** A script that made its `svg` with `createElement` has it in HTML's namespace, and still means SVG. */
function declarationOf({ localName, namespaceURI }: DomElement, parent: DomElement | undefined): string {
  if (localName === 'svg') return ` xmlns="${SVG}"`;
  return namespaceURI && namespaceURI !== parent?.namespaceURI ? ` xmlns="${escaped(namespaceURI)}"` : '';
}

/** A wrapper is read as HTML, in which a `style` has no character references. */
function textMarkup({ node, parent, isInSvg }: Placed): string {
  if (node.nodeType !== TEXT_NODE && node.nodeType !== CDATA_SECTION_NODE) return '';
  const text = node.nodeValue ?? '';
  return !isInSvg && parent?.localName === 'style' ? text : text.replace(/[&<>\r]/g, reference);
}

function attributeMarkup({ name, value, namespaceURI }: DomAttribute): string {
  if (name === 'xmlns' || !XML_NAME.test(name)) return '';
  return ` ${namespaceURI === XLINK ? name.replace(/^(.*:)?/, 'xlink:') : name}="${escaped(value)}"`;
}

function escaped(value: string): string {
  return value.replace(/[&<>"\t\n\r]/g, reference);
}

function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}
