import type { Scene } from '../scene/nodes.js';
import { prepareFeatures } from './features.js';
import { LOWERING } from './lower.js';
import { Reading, type ReadOptions } from './reading.js';
import { lowerRoot } from './root.js';
import { type Input, readXml } from './xml/read.js';

export async function readScene(input: Input, options: ReadOptions): Promise<Scene> {
  const document = await readXml(input, options.budget, options.warnings);
  const reading = new Reading(document, options, LOWERING);
  await prepareFeatures(reading);
  return lowerRoot(reading);
}
