// Stylesheets. Nothing in this folder is loaded for a document that has none.
import { EMBEDDED_RESOURCES } from '../base/resources.js';
import { type Origin, RuleCollector } from '../css/sheets/collector.js';
import { RuleIndex } from '../css/sheets/rule-index.js';
import { TreeWalker } from '../css/sheets/tree-walker.js';
import { attribute, type XmlElement } from '../xml/tree.js';
import type { DocumentState } from './document/state.js';
import { measureRoot } from './space/root-size.js';

export async function prepare(state: DocumentState): Promise<void> {
  const { document, options, cascade } = state;
  // Media queries see the size that the root has before any stylesheet applies.
  measureRoot(cascade.styleOf(document.root, cascade.initial), state);
  const walker = new TreeWalker(document, state.budget);
  if (options.embedding?.target) walker.target = state.find(`#${options.embedding.target}`);
  const collector = new RuleCollector(state, walker);
  const resources = options.resources ?? EMBEDDED_RESOURCES;
  const originOf = (element: XmlElement): Origin => ({
    element,
    resources,
    importing: [],
    layer: collector.unlayered,
  });
  for (const href of document.stylesheets) await collector.addLinkedSheet(href, originOf(document.root));
  for (const element of document.elements) {
    if (!isStylesheet(element) || !collector.matchesMedia(attribute(element, 'media') ?? '')) continue;
    const css = element.children.filter((child) => typeof child === 'string').join('');
    if (element.name === 'style') await collector.addSheet(css, originOf(element));
    else await collector.addLinkedSheet(attribute(element, 'href') ?? '', originOf(element));
  }
  if (options.css) await collector.addSheet(options.css, originOf(document.root));
  const rules = collector.finish();
  if (rules.length > 0) cascade.rules = new RuleIndex(rules, walker);
  measureRoot(cascade.styleInTree(document.root), state);
}

function isStylesheet(element: XmlElement): boolean {
  const { name, namespace } = element;
  if (name === 'link') return namespace === 'html' && attribute(element, 'rel')?.trim().toLowerCase() === 'stylesheet';
  return (
    name === 'style' && namespace !== 'other' && /^(?:text\/css)?$/i.test(attribute(element, 'type')?.trim() ?? '')
  );
}
