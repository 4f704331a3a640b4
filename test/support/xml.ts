import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { WarningLog } from '../../src/base/warnings.js';
import { readXml } from '../../src/xml/read.js';

/** The document, its warnings, and `outline`: the tree as `[name, attributes, ...children]`. */
export async function read(input, limits = {}, wrapping = {}) {
  const log = new WarningLog();
  const document = await readXml(input, new Budget({ ...DEFAULT_LIMITS, ...limits }), log, wrapping);
  return { ...document, warnings: log.warnings, outline: outlineOf(document.root) };
}

function outlineOf(node) {
  if (typeof node === 'string') return node;
  const pairs = node.attributes.flatMap((name, i) => (i % 2 ? [] : [[name, node.attributes[i + 1]]]));
  const name = node.namespace === 'svg' ? node.name : `${node.namespace}:${node.name}`;
  return [name, Object.fromEntries(pairs), ...node.children.map(outlineOf)];
}
