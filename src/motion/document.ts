import type { Budget } from '../base/budget.js';
import type { WarningCode } from '../base/warnings.js';
import type { Cascade } from '../css/cascade.js';
import type { XmlDocument, XmlElement } from '../xml/tree.js';

/** What animation needs of the document that is being read. */
export interface AnimatedDocument {
  readonly document: XmlDocument;
  readonly budget: Budget;
  readonly cascade: Cascade;
  find(url: string): XmlElement | undefined;
  follow(url: string, referrer: XmlElement, names?: readonly string[]): XmlElement | undefined;
  warn(code: WarningCode, message: string, element: XmlElement): void;
}
