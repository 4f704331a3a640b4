import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { percentDecoded } from '../../base/data-url.js';
import { quote } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { LONGEST_KEY, obtain } from '../../base/maps.js';
import type { Resources } from '../../base/resources.js';
import type { WarningCode, WarningLog } from '../../base/warnings.js';
import { Cascade } from '../../css/cascade.js';
import type { FontFaceRule } from '../../css/sheets/collector.js';
import { initialStyle, type Style } from '../../css/style.js';
import { type ColorScheme, createMedia } from '../../css/values/basis.js';
import type { Matrix } from '../../geometry/matrix.js';
import type { Playback } from '../../motion/timeline.js';
import type { Filter } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import type { FontSource } from '../../text/fonts/source.js';
import type { Typesetter } from '../../text/typesetter.js';
import { attribute, type XmlDocument, type XmlElement } from '../../xml/tree.js';
import { workToRead } from '../../xml/work.js';
import type { CssBoxes } from './css-boxes.js';
import type { ElementContext, ElementReader, FilteredElement, Size } from './element-context.js';
import { Instances } from './instances.js';

export interface ReadOptions {
  readonly budget: Budget;
  readonly warnings: WarningLog;
  /** Data URLs alone by default. */
  readonly resources?: Resources;
  /** Without it, text is not drawn. */
  readonly fonts?: FontSource;
  /** Sizes a document that is given in physical units. */
  readonly dpi?: number;
  /** A stylesheet that follows the document's own. */
  readonly css?: string;
  /** What `currentColor` is where the document does not say. */
  readonly color?: Color;
  readonly colorScheme?: ColorScheme;
  /** For `systemLanguage`. English by default. */
  readonly languages?: readonly string[];
  /** Which SVG to read, from 1, where markup wraps several. */
  readonly nth?: number;
  /** Without it, animation is left out. */
  readonly playback?: Playback;
  /** For a document that is read at one moment after another: what the last reading kept under a key, or else `make`. */
  carryOver?<Made>(key: object, make: () => Made): Made;
  /** Chooses, by id, the symbols and views that are read as scenes of their own. */
  readonly wantsPart?: (id: string) => boolean;
  /** For a document that another links to. */
  readonly embedding?: Embedding;
}

export interface Embedding {
  readonly outer: DocumentState;
  /** The id that `:target` matches. */
  readonly target?: string;
  /** What it is shown at, as far as that is known before it is read. */
  readonly size: Partial<Size>;
}

/** Elements refer to each other in circles, so the code for them reaches the element table through this. */
export interface Lowering {
  readerOf(element: XmlElement, state: DocumentState): ElementReader | undefined;
  /** The element as a node of its parent's space, or nothing if it is not drawn. */
  lower(element: XmlElement, parentStyle: Style, context: ElementContext): SceneNode | undefined;
}

export interface Lowered {
  readonly node: SceneNode | undefined;
}

/** Keeps the nodes of one frame of an animation for the next. Only elements that stand where they are drawn go in. */
export interface FrameCache {
  lowerRoot(lower: () => SceneNode | undefined): SceneNode | undefined;
  /** The last frame's result, if it still holds. For an animated element that is known only once it `isStyled`. */
  recall(element: XmlElement, contextKey: string, isStyled: boolean): Lowered | undefined;
  enter(element: XmlElement, contextKey: string): void;
  leave(element: XmlElement, node: SceneNode | undefined): void;
  noteReference(referrer: XmlElement, target: XmlElement): void;
}

/** What is known about one document while it is read. */
export class DocumentState {
  readonly document: XmlDocument;
  readonly options: ReadOptions;
  readonly budget: Budget;
  readonly lowering: Lowering;
  readonly cascade: Cascade;
  readonly instances: Instances;
  /** Elements whose code is loaded only for a document that has them. */
  readonly loadedReaders = new Map<string, ElementReader>();
  readonly fontFaces: FontFaceRule[] = [];
  /** Loaded only for a document that has filters. */
  filtersOf: ((filtered: FilteredElement) => Filter<SceneNode>[]) | undefined;
  /** Loaded only for a document that has CSS boxes. */
  boxes: CssBoxes<ElementContext> | undefined;
  /** Made only for a document that has text. */
  typesetter: Typesetter | undefined;
  /** What `animateMotion` puts round the transforms of elements. */
  motions: ReadonlyMap<XmlElement, Matrix> | undefined;
  frameCache: FrameCache | undefined;
  usesContextPaint = false;
  usesNonScalingStroke = false;
  #ids: Map<string, XmlElement> | undefined;
  readonly #memos = new Map<object, Map<XmlElement, unknown>>();
  readonly #kept = new Map<object, unknown>();

  constructor(document: XmlDocument, options: ReadOptions, lowering: Lowering) {
    this.document = document;
    this.options = options;
    this.budget = options.budget;
    this.lowering = lowering;
    const initial = initialStyle(createMedia(options.colorScheme), options.color);
    this.cascade = new Cascade(initial, this.budget, (code, message, element) => this.warn(code, message, element));
    this.instances = options.embedding?.outer.instances ?? new Instances(this);
  }

  warn(code: WarningCode, message: string, element: XmlElement): void {
    this.budget.spend(message.length * COST.valueCharacter);
    this.options.warnings.add(code, message, element.name, () => this.document.locate(element));
  }

  /** The element that a link such as `#id` points to. */
  find(url: string): XmlElement | undefined {
    if (!url.startsWith('#')) return undefined;
    this.budget.spend(url.length * COST.valueCharacter);
    this.#ids ??= indexIds(this.document);
    const id = url.slice(1);
    // As in any URL, tabs and line breaks do not count.
    return this.#ids.get(id) ?? this.#ids.get(percentDecoded(id.replace(/[\t\n\r]/g, '')));
  }

  /** Like `find`, but a link to no element, or to one with none of these names, is a warning. */
  follow(url: string, referrer: XmlElement, names?: readonly string[]): XmlElement | undefined {
    const target = this.find(url);
    if (target) this.frameCache?.noteReference(referrer, target);
    if (target && !names) return target;
    if (target?.namespace === 'svg' && names?.includes(target.name)) {
      // Each user of a mask, a marker or the like reads its attributes anew.
      this.budget.spend(workToRead(target));
      return target;
    }
    let problem = url.startsWith('#') ? 'no element has that id' : 'only links within the document are followed';
    if (target) problem = `it is a <${target.name}>, not a <${names?.join('> or <')}>`;
    this.warn('broken-reference', `<${referrer.name}> refers to ${quote(url)}, but ${problem}`, referrer);
    return undefined;
  }

  /** What `read` makes of an element, worked out once for the document. */
  once<T>(element: XmlElement, read: (element: XmlElement, state: DocumentState) => T): T {
    const results = obtain(this.#memos, read, newMemo);
    let result = results.get(element) as T;
    if (result === undefined && !results.has(element)) {
      result = read(element, this);
      results.set(element, result);
    }
    return result;
  }

  /** What a feature keeps about the document, such as a cache. The function that makes it is also its name. */
  kept<T>(make: () => T): T {
    return obtain(this.#kept, make, make) as T;
  }

  checkDepth(depth: number): void {
    checkLimit('depth', depth, this.budget.limits);
  }
}

function newMemo(): Map<XmlElement, unknown> {
  return new Map();
}

/** Of elements with the same id, the first counts. */
function indexIds({ elements }: XmlDocument): Map<string, XmlElement> {
  const ids = new Map<string, XmlElement>();
  for (let i = elements.length - 1; i >= 0; i--) {
    const id = attribute(elements[i], 'id');
    if (id !== undefined && id.length <= LONGEST_KEY) ids.set(id, elements[i]);
  }
  return ids;
}
