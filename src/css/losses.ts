// The warnings for declarations that a browser would draw and we do not.
import { quote } from '../base/errors.js';
import type { WarningCode } from '../base/warnings.js';
import type { XmlElement } from '../xml/tree.js';
import { BOX_PROPERTY } from './box-names.js';
import type { Declaration } from './declarations.js';
import type { Style } from './style.js';
import { isHarmless } from './undrawn.js';
import type { Substituter } from './variables.js';

export type Warn = (code: WarningCode, message: string, element: XmlElement) => void;

export class LossReporter {
  readonly #substituter: Substituter;
  readonly #warn: Warn;

  constructor(substituter: Substituter, warn: Warn) {
    this.#substituter = substituter;
    this.#warn = warn;
  }

  /** For those that are no rows of the table. What concerns boxes is left to `html/`. */
  reportProperties(declarations: readonly Declaration[], element: XmlElement, style: Style): void {
    for (const { name, value, property } of declarations) {
      if (name.startsWith('::')) this.#warn('unsupported-feature', `the ${name} pseudo-element is not drawn`, element);
      if (property || element.namespace === 'html' || BOX_PROPERTY.test(name)) continue;
      if (isHarmless(name, this.#substituter.substitute(value, style.variables) ?? 'none')) continue;
      this.#warn('unsupported-feature', `the ${name} property is not drawn`, element);
    }
  }

  /** For a row of the table. `text` has its variables substituted, if they all have values. */
  reportValue({ name, value }: Declaration, _text: string | undefined, element: XmlElement): void {
    if (value !== '') this.#warn('invalid-value', `ignored ${name}: ${quote(value)} is not a usable value`, element);
  }
}
