// An SVG file that another links to. It has its own ids and stylesheets, and shares the limits of the outermost one.
import { COST } from '../../base/costs.js';
import { type ErrorCode, quote, ScanvertError } from '../../base/errors.js';
import { failed, type ResourceFailure, type Resources } from '../../base/resources.js';
import { WarningLog } from '../../base/warnings.js';
import { gunzip, isGzip } from '../../xml/gunzip.js';
import { readXml } from '../../xml/read.js';
import type { XmlElement } from '../../xml/tree.js';
import { DocumentState, type Embedding } from '../document/state.js';

export type PrepareDocument = (state: DocumentState) => Promise<void>;

export interface Link extends Omit<Embedding, 'outer'> {
  readonly href: string;
  /** Follows the links inside the file. */
  readonly resources: Resources;
  /** How a warning speaks of the file. */
  readonly role: 'image' | 'file';
}

const FAULTS_OF_THE_FILE: readonly ErrorCode[] = ['invalid-input', 'malformed-xml', 'not-svg', 'invalid-size'];
/** So the default depth limit allows sixteen documents within one another. */
const DEPTH_PER_DOCUMENT = 64;

export class LinkedDocument {
  readonly state: DocumentState;
  readonly #link: Link;
  #reported = 0;

  constructor(state: DocumentState, link: Link) {
    this.state = state;
    this.#link = link;
  }

  /** Runs the lowering of a part of it, and tells the document that shows the part what that found. */
  lowerFor<Node>(referrer: XmlElement, outer: DocumentState, lower: () => Node): Node {
    const { state } = this;
    state.instances.descend(DEPTH_PER_DOCUMENT);
    const node = lower();
    state.instances.descend(-DEPTH_PER_DOCUMENT);
    outer.usesNonScalingStroke ||= state.usesNonScalingStroke;
    const { warnings } = state.options.warnings;
    while (this.#reported < warnings.length) {
      const { code, message } = warnings[this.#reported++];
      outer.warn(code, `in the ${this.#link.role} ${quote(this.#link.href)}: ${message}`, referrer);
    }
    return node;
  }
}

/** `prepare` loads what the document needs in its turn. */
export async function readLinkedDocument(
  bytes: Uint8Array,
  link: Link,
  outer: DocumentState,
  prepare: (document: LinkedDocument) => Promise<void>,
): Promise<LinkedDocument | ResourceFailure> {
  const { budget } = outer;
  budget.spend(COST.nestedDocument);
  budget.tally('depth', DEPTH_PER_DOCUMENT);
  try {
    const document = new LinkedDocument(await startReading(bytes, link, outer), link);
    await prepare(document);
    return document;
  } catch (error) {
    if (!(error instanceof ScanvertError && FAULTS_OF_THE_FILE.includes(error.code))) throw error;
    return failed(link.href, error.message);
  } finally {
    budget.tally('depth', -DEPTH_PER_DOCUMENT);
  }
}

async function startReading(file: Uint8Array, link: Link, outer: DocumentState): Promise<DocumentState> {
  const { budget } = outer;
  let bytes = file;
  while (isGzip(bytes)) {
    budget.spend(COST.nestedDocument);
    bytes = await gunzip(bytes, budget);
    budget.tally('inputBytes', bytes.length);
  }
  const warnings = new WarningLog();
  const document = await readXml(bytes, budget, warnings);
  budget.tally('elements', document.elements.length);
  const { resources, target, size } = link;
  const own = { warnings, resources, embedding: { outer, target, size } };
  const notInherited = { css: undefined, color: undefined, dpi: undefined, wantsPart: undefined };
  return new DocumentState(document, { ...outer.options, ...notInherited, ...own }, outer.lowering);
}
