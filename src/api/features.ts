// Code that only some documents need is loaded when one does. An element's name tells that beforehand. What depends on
// a computed value shows only in lowering, which cannot wait: a stand-in then throws, and the reading starts over.
import { NotFetched } from '../base/not-fetched.js';
import { loadWasm } from '../base/wasm.js';
import type { DocumentState } from '../svg/document/state.js';
import { isLinkToFile } from '../svg/elements/use.js';

interface FeatureModule {
  /** Fetches what the document needs, and adds the feature's elements to `state.loadedReaders`. */
  prepare(state: DocumentState, prepareNested: (state: DocumentState) => Promise<void>): void | Promise<void>;
}

/** A module that is imported once. Even an `import()` of one that is loaded costs more than reading an icon. */
class LazyModule<Module> {
  loaded: Module | undefined;
  readonly #import: () => Promise<Module>;

  constructor(importModule: () => Promise<Module>) {
    this.#import = importModule;
  }

  async load(): Promise<Module> {
    this.loaded ??= await this.#import();
    return this.loaded;
  }

  /** For code that cannot wait. */
  require(): Module {
    if (this.loaded) return this.loaded;
    throw new NotFetched(async () => void (await this.load()));
  }
}

export interface Feature {
  readonly module: LazyModule<FeatureModule>;
  isNeeded(elementNames: ReadonlySet<string>, state: DocumentState): boolean;
}

function feature(importModule: () => Promise<FeatureModule>, isNeeded: Feature['isNeeded']): Feature {
  return { module: new LazyModule(importModule), isNeeded };
}

const ANIMATION_ELEMENTS = ['animate', 'animateMotion', 'animateTransform', 'set'];

const BOX_STYLE = new LazyModule(() => import('../html/style/box-style.js'));

const STYLESHEETS = feature(
  () => import('../svg/stylesheets.js'),
  (names, { options, document }) =>
    names.has('style') || names.has('link') || !!options.css || document.stylesheets.length > 0,
);
const MOTION = feature(
  () => import('../svg/motion.js'),
  (names, { options, cascade }) =>
    !!options.playback && (cascade.keyframes.size > 0 || ANIMATION_ELEMENTS.some((name) => names.has(name))),
);
const FILTERS = feature(
  () => import('../svg/filters/index.js'),
  (names) => names.has('filter'),
);
const TEXT = feature(
  // The shaper is fetched and compiled while the code that needs it loads.
  async () => (await Promise.all([loadWasm('harfbuzz'), import('../svg/text/text.js')]))[1],
  (names) => names.has('text'),
);
const BOXES = feature(
  () => import('../html/svg-boxes.js'),
  (names) => names.has('foreignObject'),
);
const HTML = feature(() => import('../html/foreign-object.js'), BOXES.isNeeded);
const IMAGES = feature(
  () => import('../svg/images/element.js'),
  (names) => names.has('image') || names.has('feImage'),
);
const LINKED_USE = feature(
  () => import('../svg/linked/use.js'),
  (names, { document }) => names.has('use') && document.elements.some(isLinkToFile),
);

/** In the order in which they are prepared. */
const FEATURES = [STYLESHEETS, MOTION, FILTERS, TEXT, BOXES, HTML, IMAGES, LINKED_USE];

/** Those that a computed value can ask for. None changes a document that does not use it. */
export const DEMANDABLE: readonly Feature[] = [FILTERS, TEXT, BOXES];

/** `demanded` are the features that earlier readings of the document, or of one inside it, turned out to need. */
export async function prepareFeatures(state: DocumentState, demanded: Set<Feature>): Promise<void> {
  const names = elementNamesOf(state);
  const isNeeded = (each: Feature): boolean => demanded.has(each) || each.isNeeded(names, state);
  const demand = (each: Feature): never => {
    throw new NotFetched(async () => void demanded.add(each));
  };
  const prepareNested = (nested: DocumentState): Promise<void> => prepareFeatures(nested, demanded);
  const { cascade, options } = state;
  const hasBoxes = isNeeded(BOXES);

  // These are named first. V8 takes a function that is written straight into a property for a long-lived method, and
  // would keep the whole document with it until a full collection.
  const demandText = (): never => demand(TEXT);
  const prepareFiltersOnUse: DocumentState['filtersOf'] = (subject) => {
    if (subject.style.filter.length === 0) return [];
    FILTERS.module.require().prepare(state, prepareNested);
    return state.filtersOf?.(subject) ?? [];
  };
  if (options.fonts && !isNeeded(TEXT)) cascade.initial.media.measureFont = demandText;
  state.filtersOf = prepareFiltersOnUse;
  state.boxes = { frameRoot: (content) => content, withBackdrop: (drawing) => drawing, maskOf: () => demand(BOXES) };
  cascade.boxes = {
    table: () => BOX_STYLE.require().BOX_TABLE,
    noteOnRoot: (name) => !hasBoxes && BOX_STYLE.require().framesRoot(name) && demand(BOXES),
  };
  if (hasBoxes) cascade.extendTo((await BOX_STYLE.load()).BOX_TABLE);

  for (const each of FEATURES) {
    if (isNeeded(each)) await (each.module.loaded ?? (await each.module.load())).prepare(state, prepareNested);
  }
}

/** Takes back what preparing did to the tree itself. */
export async function abandonFeatures({ document }: DocumentState): Promise<void> {
  if (MOTION.module.loaded) (await import('../motion/animate.js')).rewind(document);
}

function elementNamesOf({ document }: DocumentState): Set<string> {
  const names = new Set<string>();
  let last = '';
  for (const { name } of document.elements) {
    if (name !== last) names.add(name);
    last = name;
  }
  return names;
}
