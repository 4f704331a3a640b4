// From an element's declarations and its parent's style to its own style.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import type { XmlElement } from '../xml/tree.js';
import type { Declaration } from './declarations.js';
import { LossReporter, type Warn } from './losses.js';
import { deriveStyle, LONGHANDS, type Longhand, type Style, setsUninherited, setValue, valueIn } from './style.js';
import { parseWideKeyword } from './values/syntax.js';
import { workForWords } from './values/work.js';
import { type Registration, Substituter, usesVariables } from './variables.js';

/** Other values are relative to these properties, so they are computed first, and in this order. */
const BASIS_KEYS = ['colorScheme', 'fontSize', 'fontFamily', 'fontWeight', 'fontStyle', 'fontStretch', 'color'];

const FONT_SIZE = LONGHANDS.get('font-size') as Longhand;
const FONT_FAMILY = LONGHANDS.get('font-family') as Longhand;
const KEYWORD_SIZES = { ...(LONGHANDS.get('font-size as keyword') as Longhand), name: FONT_SIZE.name };

const INVALID = Symbol('invalid');

const ABSURD_LENGTH = 2 ** 16;

export class StyleComputer {
  readonly substituter: Substituter;
  readonly #budget: Budget;
  readonly #losses: LossReporter;
  #serial = 0;

  constructor(budget: Budget, registered: ReadonlyMap<string, Registration>, warn: Warn) {
    this.substituter = new Substituter(budget, registered);
    this.#budget = budget;
    this.#losses = new LossReporter(this.substituter, warn);
  }

  /** Of the declarations for one property, the last valid one wins. */
  compute(element: XmlElement, declarations: readonly Declaration[], parent: Style): Style {
    this.#budget.spend(COST.computedStyle + declarations.length * COST.computedDeclaration);
    const style = deriveStyle(parent, ++this.#serial);
    const declaresVariables = declarations.some(isCustom);
    if (declaresVariables) style.variables = this.substituter.declare(declarations, parent.variables, style);
    const settled: Longhand[] = [];
    let hasOthers = false;
    for (const declaration of inOrderOfTrial(declarations)) {
      const { property } = declaration;
      if (!property) hasOthers = true;
      if (!property || settled.includes(property)) continue;
      const value = this.#valueOf(declaration, property, style, parent, element);
      if (value === INVALID) continue;
      setValue(style, parent, property, value);
      settled.push(property);
      if (property === FONT_SIZE)
        setValue(style, parent, KEYWORD_SIZES, this.#valueOf(declaration, KEYWORD_SIZES, style, parent, element));
      if (property === FONT_SIZE || property === FONT_FAMILY) sizeForFamily(style, parent);
      // The ems of a registered length are known only now.
      if (declaresVariables && property === FONT_SIZE && this.substituter.registered.size > 0) {
        style.variables = this.substituter.declare(declarations, parent.variables, style);
      }
    }
    if (hasOthers) this.#losses.reportProperties(declarations, element, style);
    const passesOnAll = style.inheritedValues === parent.inheritedValues && !declaresVariables;
    if (!setsUninherited(style) && style.variables === style.variables?.passedOn)
      return passesOnAll ? parent.inheritance : style;
    style.inheritance = passesOnAll ? parent.inheritance : deriveStyle(style, ++this.#serial);
    return style;
  }

  #valueOf(declaration: Declaration, property: Longhand, style: Style, parent: Style, element: XmlElement): unknown {
    const { value: source, shorthand } = declaration;
    const deferred = usesVariables(source);
    const text = deferred ? this.substituter.substitute(source, style.variables) : source;
    const parentValue = valueIn(parent, property);
    const unset = property.inherited ? parentValue : property.initial;
    if (text) {
      const perCharacter = text.length < ABSURD_LENGTH ? COST.valueCharacter : COST.absurdValueCharacter;
      this.#budget.spend(text.length * perCharacter + workForWords(text));
      const wide = parseWideKeyword(text);
      if (wide === 'revert-layer') return INVALID;
      if (wide) return wide === 'inherit' ? parentValue : wide === 'initial' ? property.initial : unset;
      const parts = shorthand?.split(text);
      const part = shorthand ? parts?.[shorthand.longhands.indexOf(property.name)] : text;
      if (parts && part === undefined) return property.initial;
      const value = part === undefined ? undefined : property.parse(part, style, parentValue);
      if (value !== undefined) return value;
    }
    this.#losses.reportValue(declaration, text, element);
    // By the time that a variable turns out to be wrong, CSS has already dropped the other declarations.
    return deferred ? unset : INVALID;
  }
}

function sizeForFamily(style: Style, parent: Style): void {
  const { keywordSizes, fontFamily } = style;
  if (keywordSizes === 'absolute') return;
  const isBareMonospace = fontFamily.length === 1 && fontFamily[0].toLowerCase() === 'monospace';
  setValue(style, parent, FONT_SIZE, keywordSizes[isBareMonospace ? 1 : 0]);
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
