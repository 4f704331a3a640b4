import { NotFetched } from '../base/not-fetched.js';
import { loadWasm } from '../base/wasm.js';
import type { Scene } from '../scene/nodes.js';
import { DocumentState, type Lowering, type ReadOptions } from '../svg/document/state.js';
import { LOWERING } from '../svg/elements/element-to-node.js';
import { lowerRoot } from '../svg/elements/root.js';
import type { XmlDocument } from '../xml/tree.js';
import { fetchingOnce } from './animation/carry-over.js';
import { abandonFeatures, DEMANDABLE, type Feature, prepareFeatures } from './features.js';

/** A reading that is given up after this share of the work limit is not risked again. */
const MUCH_WORK = 1 / 8;

/** A tree may be read at many moments, and need not find out each time. */
const demandedBy = new WeakMap<XmlDocument, Set<Feature>>();

/** Starts over whenever lowering lacks code or a font. Links are followed once, and only the last reading is paid for. */
export async function treeToScene(
  document: XmlDocument,
  options: ReadOptions,
  lowering: Lowering = LOWERING,
): Promise<Scene> {
  const { budget, warnings } = options;
  const resources = options.resources && fetchingOnce(options.resources);
  const demanded = demandedBy.get(document) ?? new Set();
  const [spent, refund] = [budget.spent, budget.checkpoint()];
  await loadWasm('path-data');
  for (;;) {
    const state = new DocumentState(document, { ...options, resources }, lowering);
    try {
      await prepareFeatures(state, demanded);
      return lowerRoot(state);
    } catch (error) {
      if (!(error instanceof NotFetched)) throw error;
      await Promise.all([error.fetch(), abandonFeatures(state)]);
    }
    if (budget.spent - spent > MUCH_WORK * budget.limits.work) for (const each of DEMANDABLE) demanded.add(each);
    demandedBy.set(document, demanded);
    warnings.withdrawRestated();
    refund();
  }
}
