// No pseudo-element is drawn. A rule for one that would show becomes a mark on its element, which gives the warning.
import type { XmlElement } from '../../xml/tree.js';
import type { Declaration } from '../declarations.js';
import type { StyleRule } from './rule-index.js';
import type { RuleSelector } from './selectors.js';

type Rule = Pick<StyleRule, 'selectors' | 'declarations'>;

/** The rule for its elements, and one with a mark for each pseudo-element that it would show. */
export function pseudoElementRules<T extends Rule>(rule: T): T[] {
  const { selectors, declarations } = rule;
  if (!selectors.some(({ pseudoElement }) => pseudoElement)) return [rule];
  const hasContent = declarations.some(({ name, value }) => name === 'content' && !/^(?:none|normal)$/i.test(value));
  const showsText = declarations.some(({ property }) => property?.inherited);
  const shows = ({ pseudoElement: name = '' }: RuleSelector): boolean =>
    /^(?:before|after)$/.test(name)
      ? hasContent
      : /^(?:marker|first-letter|first-line)$/.test(name) && (hasContent || showsText);
  const marks = selectors.filter(shows).map((selector) => {
    const name = `::${selector.pseudoElement}`;
    const test = (element: XmlElement): boolean => canHave(element, name) && selector.test(element);
    const mark: Declaration = {
      name,
      value: '',
      important: false,
      property: undefined,
      shorthand: undefined,
      layer: rule,
      hasFallback: false,
    };
    return { ...rule, selectors: [{ ...selector, test }], declarations: [mark] };
  });
  return [{ ...rule, selectors: selectors.filter(({ pseudoElement }) => !pseudoElement) }, ...marks];
}

function canHave({ name, namespace }: XmlElement, pseudoElement: string): boolean {
  if (pseudoElement === '::marker') return name === 'li';
  return namespace === 'html' || (name === 'text' && pseudoElement === '::first-letter');
}
