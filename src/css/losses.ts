// The warnings for declarations that are not drawn.
import { quote } from '../base/errors.js';
import type { WarningCode } from '../base/warnings.js';
import { childElements, type XmlElement } from '../xml/tree.js';
import type { Declaration } from './declarations.js';
import type { Style } from './style.js';
import { isHarmless, isKnownProperty, isUndrawnValue, type Reach, reachOf } from './undrawn.js';
import type { Substituter } from './variables.js';

export type Warn = (code: WarningCode, message: string, element: XmlElement) => void;

export class LossReporter {
  readonly #substituter: Substituter;
  readonly #warn: Warn;
  #elementNames: ReadonlySet<string> | undefined;

  constructor(substituter: Substituter, warn: Warn) {
    this.#substituter = substituter;
    this.#warn = warn;
  }

  /** For those that are no rows of the table, of which a later one wins. What concerns boxes is left to `html/`. */
  reportProperties(declarations: readonly Declaration[], element: XmlElement, style: Style): void {
    const seen = new Set<string>();
    for (const { name, value, property } of declarations.toReversed()) {
      if (property || name.startsWith('--') || seen.has(name)) continue;
      seen.add(name);
      if (name.startsWith('::')) this.#warn('unsupported-feature', `the ${name} pseudo-element is not drawn`, element);
      if (element.namespace === 'html' || style.display === 'none') continue;
      if (isHarmless(name, this.#substituter.substitute(value, style.variables) ?? 'unset')) continue;
      if (!this.#canShow(reachOf(name), element)) continue;
      const problem = isKnownProperty(name)
        ? `the ${name} property is not drawn`
        : `the property ${quote(name)} is unknown`;
      this.#warn('unsupported-feature', problem, element);
    }
  }

  /** For a value that its row refused. `text` has its variables substituted, if they all have values. */
  reportValue({ name, value }: Declaration, text: string | undefined, element: XmlElement): void {
    if (text && isUndrawnValue(name, text)) {
      this.#warn('unsupported-feature', `ignored ${name}: ${quote(text)} is not supported`, element);
    } else if (value !== '') {
      this.#warn('invalid-value', `ignored ${name}: ${quote(value)} is not a usable value`, element);
    }
  }

  /** Styles are shared and inherited, so it is the document that is asked, and not the element. */
  #canShow(reach: Reach, element: XmlElement): boolean {
    if (reach === 'anything' || reach === 'box') return reach === 'anything';
    this.#elementNames ??= namesAround(element);
    return this.#elementNames.has('foreignObject') || (reach === 'text' && this.#elementNames.has('text'));
  }
}

function namesAround(element: XmlElement): Set<string> {
  let root = element;
  while (root.parent) root = root.parent;
  const names = new Set<string>();
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    names.add(next.name);
    for (const child of childElements(next)) pending.push(child);
  }
  return names;
}
