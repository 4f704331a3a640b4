// Stylesheets. Nothing in this folder is loaded for a document that has none.
import { EMBEDDED_RESOURCES } from '../../../base/resources.js';
import type { Reading } from '../../reading.js';
import { measureRoot } from '../../size.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { RuleCollector, type Scope } from './collector.js';
import { matchesMedia } from './queries.js';
import { RuleIndex } from './rule-index.js';
import { TreeWalker } from './tree-walker.js';

export async function prepare(reading: Reading): Promise<void> {
  const { document, options, cascade } = reading;
  // Media queries see the size that the root has before any stylesheet applies.
  measureRoot(cascade.styleOf(document.root, cascade.initial), reading);
  const walker = new TreeWalker(reading.budget);
  const collector = new RuleCollector(reading, walker);
  const resources = options.resources ?? EMBEDDED_RESOURCES;
  const scopeOf = (element: XmlElement): Scope => ({
    element,
    resources,
    importing: [],
    layer: collector.unlayered,
    depth: 0,
  });
  for (const href of document.stylesheets) await collector.addLinkedSheet(href, scopeOf(document.root));
  for (const element of document.elements) {
    if (!isStylesheet(element) || !collector.holds(matchesMedia, attribute(element, 'media') ?? '')) continue;
    const css = element.children.filter((child) => typeof child === 'string').join('');
    if (element.name === 'style') await collector.addSheet(css, scopeOf(element));
    else await collector.addLinkedSheet(attribute(element, 'href') ?? '', scopeOf(element));
  }
  if (options.css) await collector.addSheet(options.css, scopeOf(document.root));
  const rules = collector.finish();
  if (rules.length > 0) cascade.rules = new RuleIndex(rules, walker);
  measureRoot(cascade.styleInTree(document.root), reading);
}

function isStylesheet(element: XmlElement): boolean {
  const { name, namespace } = element;
  if (name === 'link') return namespace === 'html' && attribute(element, 'rel')?.trim().toLowerCase() === 'stylesheet';
  return (
    name === 'style' && namespace !== 'other' && /^(?:text\/css)?$/i.test(attribute(element, 'type')?.trim() ?? '')
  );
}
