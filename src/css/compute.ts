// From an element's declarations and its parent's style to its own style.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { quote } from '../base/errors.js';
import type { WarningCode } from '../base/warnings.js';
import type { XmlElement } from '../xml/tree.js';
import { BOX_PROPERTY } from './box-names.js';
import type { Declaration } from './declarations.js';
import { deriveStyle, type Longhand, type Style, setsUninherited, setValue, valueIn } from './style.js';
import { isHarmless } from './undrawn.js';
import { parseWideKeyword } from './values/syntax.js';
import { type Registration, Substituter, usesVariables } from './variables.js';

export type Warn = (code: WarningCode, message: string, element: XmlElement) => void;

/** Other values are relative to these properties, so they are computed first, and in this order. */
const BASIS_KEYS = ['colorScheme', 'fontSize', 'color'];

const INVALID = Symbol('invalid');

const ABSURD_LENGTH = 2 ** 16;

export class StyleComputer {
  readonly substituter: Substituter;
  readonly #budget: Budget;
  readonly #warn: Warn;
  #serial = 0;

  constructor(budget: Budget, registered: ReadonlyMap<string, Registration>, warn: Warn) {
    this.substituter = new Substituter(budget, registered);
    this.#budget = budget;
    this.#warn = warn;
  }

  /** Of the declarations for one property, the last valid one wins. */
  compute(element: XmlElement, declarations: readonly Declaration[], parent: Style): Style {
    const style = deriveStyle(parent, ++this.#serial);
    const declaresVariables = declarations.some(isCustom);
    if (declaresVariables) style.variables = this.substituter.declare(declarations, parent.variables, style);
    const settled: Longhand[] = [];
    for (const declaration of inOrderOfTrial(declarations)) {
      const { property } = declaration;
      if (!property) this.#reportUndrawn(declaration, element);
      if (!property || settled.includes(property)) continue;
      const value = this.#valueOf(declaration, property, style, parent, element);
      if (value === INVALID) continue;
      setValue(style, parent, property, value);
      settled.push(property);
      // The ems of a registered length are known only now.
      if (declaresVariables && property.key === 'fontSize' && this.substituter.registered.size > 0) {
        style.variables = this.substituter.declare(declarations, parent.variables, style);
      }
    }
    const passesOnAll = style.inheritedValues === parent.inheritedValues && !declaresVariables;
    if (!setsUninherited(style) && style.variables === style.variables?.passedOn)
      return passesOnAll ? parent.inheritance : style;
    style.inheritance = passesOnAll ? parent.inheritance : deriveStyle(style, ++this.#serial);
    return style;
  }

  #valueOf(declaration: Declaration, property: Longhand, style: Style, parent: Style, element: XmlElement): unknown {
    const { name, value: source, shorthand } = declaration;
    const deferred = usesVariables(source);
    const text = deferred ? this.substituter.substitute(source, style.variables) : source;
    const parentValue = valueIn(parent, property);
    const unset = property.inherited ? parentValue : property.initial;
    if (text) {
      this.#budget.spend(text.length * (text.length < ABSURD_LENGTH ? COST.valueCharacter : COST.absurdValueCharacter));
      const wide = parseWideKeyword(text);
      if (wide === 'revert-layer') return INVALID;
      if (wide) return wide === 'inherit' ? parentValue : wide === 'initial' ? property.initial : unset;
      const parts = shorthand?.split(text);
      const part = shorthand ? parts?.[shorthand.longhands.indexOf(property.name)] : text;
      if (parts && part === undefined) return property.initial;
      const value = part === undefined ? undefined : property.parse(part, style, parentValue);
      if (value !== undefined) return value;
    }
    if (source !== '') this.#warn('invalid-value', `ignored ${name}: ${quote(source)} is not a usable value`, element);
    // By the time that a variable turns out to be wrong, CSS has already dropped the other declarations.
    return deferred ? unset : INVALID;
  }

  #reportUndrawn({ name, value }: Declaration, element: XmlElement): void {
    if (name.startsWith('::')) this.#warn('unsupported-feature', `the ${name} pseudo-element is not drawn`, element);
    if (name.startsWith('--') || /^(?:none|0[a-z]*)$/.test(value)) return;
    if (!BOX_PROPERTY.test(name) && isHarmless(name, value)) return;
    // HTML boxes are laid out elsewhere. Of SVG elements only the root has a box, and we draw no frame round it.
    if (BOX_PROPERTY.test(name) && (element.parent || !/^(?:border|padding)/.test(name))) return;
    if (name !== 'all' && parseWideKeyword(value)) return;
    this.#warn('unsupported-feature', `the ${name} property is not drawn`, element);
  }
}

function isCustom({ property, name }: Declaration): boolean {
  return !property && name.startsWith('--');
}

function inOrderOfTrial(declarations: readonly Declaration[]): Declaration[] {
  const ordered = declarations.toReversed();
  return ordered.some(isBasis) ? ordered.sort(byStage) : ordered;
}

function isBasis(declaration: Declaration): boolean {
  return stageOf(declaration) < BASIS_KEYS.length;
}

function stageOf({ property }: Declaration): number {
  const stage = property ? BASIS_KEYS.indexOf(property.key) : -1;
  return stage < 0 ? BASIS_KEYS.length : stage;
}

function byStage(a: Declaration, b: Declaration): number {
  return stageOf(a) - stageOf(b);
}
