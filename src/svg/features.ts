// Code that only some documents need is loaded when one does. Lowering is synchronous, so this comes first.
import type { Reading } from './reading.js';

/** What a quick look over the document finds. */
export interface Survey {
  has(elementName: string): boolean;
}

interface FeatureModule {
  /** Fetches what the document needs, and adds the feature's elements to `reading.loadedReaders`. */
  prepare(reading: Reading): void | Promise<void>;
}

interface Feature {
  isNeeded(survey: Survey, reading: Reading): boolean;
  load(): Promise<FeatureModule>;
}

/** In the order in which they are prepared. */
const FEATURES: readonly Feature[] = [];

/** Even an `import()` of a module that is loaded costs more than reading an icon. */
const modules = new Map<Feature, FeatureModule>();

export async function prepareFeatures(reading: Reading): Promise<void> {
  const survey = new Set<string>();
  let last = '';
  for (const { name } of reading.document.elements) {
    if (name !== last) survey.add(name);
    last = name;
  }
  for (const feature of FEATURES) {
    if (!feature.isNeeded(survey, reading)) continue;
    const module = modules.get(feature) ?? (await feature.load());
    modules.set(feature, module);
    await module.prepare(reading);
  }
}
