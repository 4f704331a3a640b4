import type { SourcePosition } from '../base/errors.js';

export type XmlNode = XmlElement | string;

export interface XmlElement {
  /** The local name, without a prefix. */
  readonly name: string;
  readonly namespace: 'svg' | 'html' | 'other';
  /**
   * Names and decoded values in turn. Whatever prefix the document chose, attributes of the XLink and XML
   * namespaces are named `xlink:…` and `xml:…`. Namespace declarations are left out.
   */
  readonly attributes: readonly string[];
  /**
   * Text is decoded, CDATA included. Comments and processing instructions are gone, and so is text that is all
   * white space, except inside `text` and `foreignObject`.
   */
  readonly children: readonly XmlNode[];
  readonly parent: XmlElement | undefined;
}

export interface XmlDocument {
  /** An `svg` element in the SVG namespace. */
  readonly root: XmlElement;
  /** Every element in document order, the root first. */
  readonly elements: readonly XmlElement[];
  /** Links to CSS from `<?xml-stylesheet?>` instructions. */
  readonly stylesheets: readonly string[];
  /** The addresses of the foreign namespaces that elements declare, by prefix. */
  readonly declarations: ReadonlyMap<XmlElement, ReadonlyMap<string, string>>;
  /** Slow: for messages only. */
  locate(element: XmlElement): SourcePosition | undefined;
}

export function attribute({ attributes }: XmlElement, name: string): string | undefined {
  for (let i = 0; i < attributes.length; i += 2) {
    if (attributes[i] === name) return attributes[i + 1];
  }
  return undefined;
}

export function hrefOf(element: XmlElement): string | undefined {
  return (attribute(element, 'href') ?? attribute(element, 'xlink:href'))?.trim();
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => typeof child !== 'string');
}

/** Gives an element other values for some attributes, as an animation does. The result undoes it. */
export function overrideAttributes(element: XmlElement, values: ReadonlyMap<string, string>): () => void {
  const { attributes } = element;
  const kept = attributes.filter((_, i) => !values.has(attributes[i - (i % 2)]));
  Object.assign(element, { attributes: kept.concat([...values].flat()) });
  return () => Object.assign(element, { attributes });
}
