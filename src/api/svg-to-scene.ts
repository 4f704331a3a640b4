import { loadWasm } from '../base/wasm.js';
import type { Scene } from '../scene/nodes.js';
import { DocumentState, type Lowering, type ReadOptions } from '../svg/document/state.js';
import { LOWERING } from '../svg/elements/element-to-node.js';
import { lowerRoot } from '../svg/elements/root.js';
import { type Input, readXml } from '../xml/read.js';
import type { XmlDocument } from '../xml/tree.js';
import { prepareFeatures } from './features.js';

export async function svgToScene(input: Input, options: ReadOptions, lowering: Lowering = LOWERING): Promise<Scene> {
  return treeToScene(await readXml(input, options.budget, options.warnings), options, lowering);
}

export async function treeToScene(
  document: XmlDocument,
  options: ReadOptions,
  lowering: Lowering = LOWERING,
): Promise<Scene> {
  const state = new DocumentState(document, options, lowering);
  await loadWasm('path-data');
  await prepareFeatures(state);
  return lowerRoot(state);
}
