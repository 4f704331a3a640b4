// The selectors that look at one element's name and attributes.
import { COST } from '../../base/costs.js';
import { attributePrefixFor, namespaceAt } from '../../xml/namespaces.js';
import type { XmlElement } from '../../xml/tree.js';
import type { AttributePart } from './selector-syntax.js';
import type { Test, TreeWalker } from './tree-walker.js';

export function wordsOf(list: string): string[] {
  return list.split(/[ \t\n\r\f]+/);
}

/** The tree tells apart only the namespaces that can be drawn. */
export function typeTest(name: string | undefined, address: string | undefined): Test {
  const namespace = address === undefined ? undefined : namespaceAt(address);
  return (element) => (name ?? element.name) === element.name && (namespace ?? element.namespace) === element.namespace;
}

export function idTest(id: string, walker: TreeWalker): Test {
  return (element) => walker.attribute(element, 'id') === id;
}

export function classTest(name: string, walker: TreeWalker): Test {
  return (element) => hasWord(walker.attribute(element, 'class') ?? '', name);
}

function hasWord(list: string, word: string): boolean {
  return word !== '' && list.includes(word) && wordsOf(list).includes(word);
}

const COMPARISONS: Readonly<Record<string, (value: string, wanted: string) => boolean>> = {
  '': () => true,
  '=': (value, wanted) => value === wanted,
  '~=': hasWord,
  '|=': (value, wanted) => value === wanted || value.startsWith(`${wanted}-`),
  '^=': (value, wanted) => wanted !== '' && value.startsWith(wanted),
  '$=': (value, wanted) => wanted !== '' && value.endsWith(wanted),
  '*=': (value, wanted) => wanted !== '' && value.includes(wanted),
};

export function attributeTest(part: AttributePart, walker: TreeWalker): Test {
  const compare = COMPARISONS[part.operator];
  const fold = part.ignoresCase ? (text: string) => text.toLowerCase() : String;
  const wanted = fold(part.value);
  return (element) =>
    namesOf(part, element, walker).some((name) => {
      const actual = walker.attribute(element, name);
      return actual !== undefined && compare(fold(actual), wanted);
    });
}

/** What the attribute may be called on this element. */
function namesOf({ name, namespace }: AttributePart, element: XmlElement, walker: TreeWalker): string[] {
  if (namespace === '') return [name];
  const usualPrefix = namespace && attributePrefixFor(namespace);
  if (usualPrefix) return [`${usualPrefix}:${name}`];
  walker.budget.spend(element.attributes.length * COST.selectorStep);
  return element.attributes.filter((each, index) => {
    const colon = index % 2 === 0 && each.endsWith(name) ? each.indexOf(':') : undefined;
    if (colon === undefined || each.length - colon - 1 !== name.length) return false;
    return namespace === undefined || (colon > 0 && walker.addressOf(each.slice(0, colon), element) === namespace);
  });
}
