// Code that only some documents need is loaded when one does. Lowering is synchronous, so this comes first.
import { loadWasm } from '../base/wasm.js';
import type { DocumentState } from '../svg/document/state.js';
import { isLinkToFile } from '../svg/elements/use.js';
import { FeatureUsage } from './feature-usage.js';

interface FeatureModule {
  /** Fetches what the document needs, and adds the feature's elements to `state.loadedReaders`. */
  prepare(state: DocumentState, prepareNested: typeof prepareFeatures): void | Promise<void>;
}

interface Feature {
  isNeeded(usage: FeatureUsage, state: DocumentState): boolean;
  load(): Promise<FeatureModule>;
  readonly setsAttributes?: boolean;
}

const ANIMATION_ELEMENTS = ['animate', 'animateMotion', 'animateTransform', 'set'];

/** In the order in which they are prepared. */
const FEATURES: readonly Feature[] = [
  {
    isNeeded: (usage, { options, document }) =>
      usage.has('style') || usage.has('link') || !!options.css || document.stylesheets.length > 0,
    load: () => import('../svg/stylesheets.js'),
  },
  {
    isNeeded: (usage, { options, cascade }) =>
      !!options.playback && (cascade.keyframes.size > 0 || ANIMATION_ELEMENTS.some((name) => usage.has(name))),
    load: () => import('../svg/motion.js'),
    setsAttributes: true,
  },
  { isNeeded: (usage) => usage.mayFilter(), load: () => import('../svg/filters/index.js') },
  {
    isNeeded: (usage) => usage.has('text') || usage.mayUseFontUnits(),
    load: () => withHarfBuzz(() => import('../svg/text/text.js')),
  },
  {
    isNeeded: (usage) => usage.has('foreignObject') || usage.hasCssBoxes(),
    load: () => import('../html/svg-boxes.js'),
  },
  { isNeeded: (usage) => usage.has('foreignObject'), load: () => import('../html/foreign-object.js') },
  { isNeeded: (usage) => usage.has('image') || usage.has('feImage'), load: () => import('../svg/images/element.js') },
  {
    isNeeded: (usage, { document }) => usage.has('use') && document.elements.some(isLinkToFile),
    load: () => import('../svg/linked/use.js'),
  },
];

/** Fetches and compiles the shaper while the code that needs it loads. */
async function withHarfBuzz(load: Feature['load']): Promise<FeatureModule> {
  const [, module] = await Promise.all([loadWasm('harfbuzz'), load()]);
  return module;
}

/** Even an `import()` of a module that is loaded costs more than reading an icon. */
const modules = new Map<Feature, FeatureModule>();

export async function prepareFeatures(state: DocumentState): Promise<void> {
  const usage = new FeatureUsage(state);
  for (const feature of FEATURES) {
    if (!feature.isNeeded(usage, state)) continue;
    const module = modules.get(feature) ?? (await feature.load());
    modules.set(feature, module);
    await module.prepare(state, prepareFeatures);
    if (feature.setsAttributes) usage.lookAgain();
  }
}
