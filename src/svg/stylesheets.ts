// Stylesheets. Nothing in this folder is loaded for a document that has none.
import { COST } from '../base/costs.js';
import { EMBEDDED_RESOURCES } from '../base/resources.js';
import type { Cascade } from '../css/cascade.js';
import { type FontFaceRule, type Origin, RuleCollector } from '../css/sheets/collector.js';
import { RuleIndex } from '../css/sheets/rule-index.js';
import { TreeWalker } from '../css/sheets/tree-walker.js';
import { attribute, type XmlDocument, type XmlElement } from '../xml/tree.js';
import type { DocumentState } from './document/state.js';
import { measureRoot } from './space/root-size.js';

/** What the stylesheets of a document come to. */
interface Sheets extends Pick<Cascade, 'table' | 'keyframes' | 'registered'> {
  readonly rules: RuleIndex | undefined;
  readonly fontFaces: readonly FontFaceRule[];
}

/** A tree that is read at one moment after another has its stylesheets read once. */
const sheetsOf = new WeakMap<XmlDocument, Sheets>();

export async function prepare(state: DocumentState): Promise<void> {
  const { document, cascade } = state;
  // Media queries see the size that the root has before any stylesheet applies.
  measureRoot(cascade.styleOf(document.root, cascade.initial), state);
  const known = sheetsOf.get(document);
  if (known?.table === cascade.table) reuse(known, state);
  else {
    const rules = await readSheets(state);
    const { table, keyframes, registered } = cascade;
    sheetsOf.set(document, { table, keyframes, registered, rules, fontFaces: [...state.fontFaces] });
    cascade.rules = rules;
  }
  measureRoot(cascade.styleInTree(document.root), state);
}

function reuse({ keyframes, registered, rules, fontFaces }: Sheets, state: DocumentState): void {
  const { cascade, budget } = state;
  budget.spend((keyframes.size + registered.size + fontFaces.length) * COST.ruleMatch);
  for (const [name, rule] of keyframes) cascade.keyframes.set(name, rule);
  for (const [name, registration] of registered) cascade.registered.set(name, registration);
  for (const face of fontFaces) state.fontFaces.push(face);
  rules?.startOver(budget);
  cascade.rules = rules;
}

async function readSheets(state: DocumentState): Promise<RuleIndex | undefined> {
  const { document, options } = state;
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
  for (const element of enabledSheets(document)) {
    if (!collector.matchesMedia(attribute(element, 'media') ?? '')) continue;
    const css = element.children.filter((child) => typeof child === 'string').join('');
    if (element.name === 'style') await collector.addSheet(css, originOf(element));
    else await collector.addLinkedSheet(attribute(element, 'href') ?? '', originOf(element));
  }
  if (options.css) await collector.addSheet(options.css, originOf(document.root));
  const rules = collector.finish();
  return rules.length > 0 ? new RuleIndex(rules, walker) : undefined;
}

/** Of the stylesheets that have titles, only those with the first title apply: the others are its alternatives. */
function enabledSheets({ elements }: XmlDocument): XmlElement[] {
  const sheets = elements.filter(isStylesheet);
  const titles = sheets.map((sheet) => attribute(sheet, 'title'));
  const preferred = titles.find(Boolean);
  return sheets.filter((_, i) => !titles[i] || titles[i] === preferred);
}

function isStylesheet(element: XmlElement): boolean {
  const { name, namespace } = element;
  if (name === 'link') return namespace === 'html' && attribute(element, 'rel')?.trim().toLowerCase() === 'stylesheet';
  return (
    name === 'style' && namespace !== 'other' && /^(?:text\/css)?$/i.test(attribute(element, 'type')?.trim() ?? '')
  );
}
