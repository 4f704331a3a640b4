import type { Budget } from '../base/budget.js';
import type { WarningCode } from '../base/warnings.js';
import type { Cascade } from '../css/cascade.js';
import type { Shorthand } from '../css/property.js';
import type { XmlDocument, XmlElement } from '../xml/tree.js';

/** The properties of CSS boxes, which have a table of their own. */
export interface BoxTable {
  readonly shorthands: ReadonlyMap<string, Pick<Shorthand, 'longhands' | 'split'>>;
  initialValue(name: string): unknown;
}

/** What animation needs of the document that is being read. */
export interface AnimatedDocument {
  readonly document: XmlDocument;
  readonly budget: Budget;
  readonly cascade: Cascade;
  /** Only for a document that has boxes. */
  readonly boxes: { readonly table: BoxTable } | undefined;
  find(url: string): XmlElement | undefined;
  follow(url: string, referrer: XmlElement, names?: readonly string[]): XmlElement | undefined;
  warn(code: WarningCode, message: string, element: XmlElement): void;
}
