// `::before` and `::after` are styled as elements of their own. A rule for any other pseudo-element that would show
// becomes a mark on its element, which gives the warning.
import type { XmlElement } from '../../xml/tree.js';
import type { Declaration } from '../declarations.js';
import type { StyleRule } from './rule-index.js';
import type { RuleSelector } from './selectors.js';

/** The rule for its elements, and one with a mark for each pseudo-element that it would show and that is not drawn. */
export function pseudoElementRules<T extends Pick<StyleRule, 'selectors' | 'declarations'>>(rule: T): T[] {
  const { selectors, declarations } = rule;
  if (!selectors.some(({ pseudoElement }) => pseudoElement)) return [rule];
  const showsText = declarations.some(({ name, property }) => name === 'content' || property?.inherited);
  const shows = ({ pseudoElement = '' }: RuleSelector): boolean =>
    showsText && /^(?:marker|first-letter|first-line)$/.test(pseudoElement);
  const marks = selectors.filter(shows).map((selector) => {
    const name = `::${selector.pseudoElement}`;
    const test = (element: XmlElement): boolean => canHave(element, name) && selector.test(element);
    const target = { property: undefined, shorthand: undefined };
    const mark: Declaration = { name, value: '', important: false, ...target, layer: rule, hasFallback: false };
    return { ...rule, selectors: [{ ...selector, test, pseudoElement: undefined }], declarations: [mark] };
  });
  const drawn = selectors.filter(({ pseudoElement = '' }) => /^(?:before|after|)$/.test(pseudoElement));
  return [{ ...rule, selectors: drawn }, ...marks];
}

function canHave({ name, namespace }: XmlElement, pseudoElement: string): boolean {
  if (pseudoElement === '::marker') return name === 'li';
  return namespace === 'html' || (name === 'text' && pseudoElement === '::first-letter');
}
