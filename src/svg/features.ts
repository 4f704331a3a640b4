// Code that only some documents need is loaded when one does. Lowering is synchronous, so this comes first.
import type { Reading } from './reading.js';
import { Survey } from './survey.js';

interface FeatureModule {
  /** Fetches what the document needs, and adds the feature's elements to `reading.loadedReaders`. */
  prepare(reading: Reading, prepareNested: typeof prepareFeatures): void | Promise<void>;
}

interface Feature {
  isNeeded(survey: Survey, reading: Reading): boolean;
  load(): Promise<FeatureModule>;
}

/** In the order in which they are prepared. */
const FEATURES: readonly Feature[] = [
  {
    isNeeded: (survey, { options, document }) =>
      survey.has('style') || survey.has('link') || !!options.css || document.stylesheets.length > 0,
    load: () => import('./css/sheets/index.js'),
  },
  { isNeeded: (survey) => survey.mayDeclare('filter'), load: () => import('./filters/index.js') },
  { isNeeded: (survey) => survey.has('text'), load: () => import('./text/text.js') },
  { isNeeded: (survey) => survey.has('foreignObject'), load: () => import('./html/foreign-object.js') },
  { isNeeded: (survey) => survey.has('image') || survey.has('feImage'), load: () => import('./elements/image.js') },
];

/** Even an `import()` of a module that is loaded costs more than reading an icon. */
const modules = new Map<Feature, FeatureModule>();

export async function prepareFeatures(reading: Reading): Promise<void> {
  const survey = new Survey(reading);
  for (const feature of FEATURES) {
    if (!feature.isNeeded(survey, reading)) continue;
    const module = modules.get(feature) ?? (await feature.load());
    modules.set(feature, module);
    await module.prepare(reading, prepareFeatures);
  }
}
