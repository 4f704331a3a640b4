// From an element's declarations and its parent's style to its own style, for shapes and boxes alike.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { type CascadeLayer, type Declaration, type Expansion, partsOf } from './declarations.js';
import type { Ignored } from './losses.js';
import {
  deriveStyle,
  LAST_STAGE,
  LONGHANDS,
  type Longhand,
  type Style,
  setsUninherited,
  setValue,
  valueIn,
} from './style.js';
import { parseWideKeyword } from './values/syntax.js';
import { type Registration, Substituter, usesVariables } from './variables.js';

const FONT_SIZE = LONGHANDS.get('font-size') as Longhand;
const FONT_FAMILY = LONGHANDS.get('font-family') as Longhand;
const KEYWORD_SIZES = LONGHANDS.get('font-size as keyword') as Longhand;

/** A shorter value cannot have words enough to matter. */
const SHORTEST_COUNTED = 64;
const ABSURD_LENGTH = 2 ** 16;
const [SPACE, COMMA] = [32, 44];

/** In place of a value: the next weaker declaration has its turn. */
const PASSED_OVER = Symbol('passed over');

export interface Computed {
  readonly style: Style;
  /** The declarations that have no row, and those whose value was refused, from the strongest to the weakest. */
  readonly ignored: readonly Ignored[];
}

/** One style while it is computed. */
interface Draft extends Computed {
  readonly parent: Style;
  readonly ignored: Ignored[];
  /** For each property that says `revert` or `revert-layer`, what it has undone. */
  reverted?: Map<Longhand, CascadeLayer | 'all but defaults'>;
}

export class StyleComputer {
  readonly substituter: Substituter;
  /** Whether styles keep what was ignored. */
  keepsIgnored = false;
  readonly #budget: Budget;
  /** The latest text of each shorthand, so that it is split once and not for each of its rows. */
  readonly #splits = new Map<Expansion, { text: string; parts: ReturnType<typeof partsOf> }>();
  /** For each property, the serial of the latest style in which it was settled. */
  readonly #settledIn: number[] = [];
  #serial = 0;

  constructor(budget: Budget, registered: ReadonlyMap<string, Registration>) {
    this.substituter = new Substituter(budget, registered);
    this.#budget = budget;
  }

  /** Of the declarations for one property, the last valid one wins. */
  compute(declarations: readonly Declaration[], parent: Style, isRoot: boolean): Computed {
    this.#budget.spend(COST.computedStyle + declarations.length * COST.computedDeclaration);
    const style = deriveStyle(parent, ++this.#serial);
    if (isRoot) style.media.root = style;
    const declaresVariables = declarations.some(isCustom);
    if (declaresVariables) style.variables = this.substituter.declare(declarations, parent.variables, style);
    const draft: Draft = { style, parent, ignored: [], reverted: undefined };
    for (const declaration of inOrderOfTrial(declarations)) {
      const isFontSize = this.#apply(declaration, draft) === FONT_SIZE;
      // The ems of a registered length are known only now.
      if (isFontSize && declaresVariables && this.substituter.registered.size > 0) {
        style.variables = this.substituter.declare(declarations, parent.variables, style);
      }
    }
    const { ignored } = draft;
    if (this.keepsIgnored && ignored.length > 0) style.ignored = ignored;
    const passesOnAll = style.inheritedValues === parent.inheritedValues && !declaresVariables;
    if (!setsUninherited(style) && style.variables === style.variables?.passedOn)
      return passesOnAll ? { style: parent.inheritance, ignored } : draft;
    style.inheritance = passesOnAll ? parent.inheritance : deriveStyle(style, ++this.#serial);
    return draft;
  }

  /** Gives the property, if this declaration has settled it. */
  #apply(declaration: Declaration, draft: Draft): Longhand | undefined {
    const { style, parent } = draft;
    const property = declaration.property?.physicalIn?.(style) ?? declaration.property;
    if (!property) {
      if (!isCustom(declaration)) draft.ignored.push({ declaration, text: this.#textOf(declaration, style) });
      return undefined;
    }
    const place = 2 * property.slot + Number(property.inherited);
    if (this.#settledIn[place] === style.serial || isReverted(declaration, property, draft)) return undefined;
    const value = this.#valueOf(declaration, property, draft);
    if (value === PASSED_OVER) return undefined;
    this.#settledIn[place] = style.serial;
    setValue(style, parent, property, value);
    if (property === FONT_SIZE) {
      const sizes = this.#valueOf(declaration, KEYWORD_SIZES, { style, parent, ignored: [] });
      setValue(style, parent, KEYWORD_SIZES, sizes);
    }
    if (property === FONT_SIZE || property === FONT_FAMILY) sizeForFamily(style, parent);
    return property;
  }

  /** With its variables substituted, if they all have values. */
  #textOf({ value }: Declaration, style: Style): string | undefined {
    return usesVariables(value) ? this.substituter.substitute(value, style.variables) : value;
  }

  #valueOf(declaration: Declaration, property: Longhand, draft: Draft): unknown {
    const { style, parent } = draft;
    const text = this.#textOf(declaration, style);
    const parentValue = valueIn(parent, property);
    const unset = property.inherited ? parentValue : property.initial;
    if (text) {
      this.#budget.spend(workToParse(text, property));
      const wide = parseWideKeyword(text);
      if (wide === 'revert' || wide === 'revert-layer') {
        draft.reverted ??= new Map();
        draft.reverted.set(property, wide === 'revert' ? 'all but defaults' : declaration.layer);
        return PASSED_OVER;
      }
      if (wide) return wide === 'inherit' ? parentValue : wide === 'initial' ? property.initial : unset;
      const { shorthand } = declaration;
      const parts = shorthand && this.#partsOf(shorthand, text, style);
      const part = shorthand ? parts?.[shorthand.properties.indexOf(declaration.property as Longhand)] : text;
      if (parts && part === undefined) return property.initial;
      const value = part === undefined ? undefined : property.parse(part, style, parentValue);
      if (value !== undefined) return value;
    }
    draft.ignored.push({ declaration, text });
    // By the time that a variable turns out to be wrong, CSS has already dropped the other declarations.
    return usesVariables(declaration.value) ? unset : PASSED_OVER;
  }

  #partsOf(shorthand: Expansion, text: string, style: Style): ReturnType<typeof partsOf> {
    const latest = this.#splits.get(shorthand);
    if (latest?.text === text) return latest.parts;
    const parts = partsOf(shorthand, text, style);
    this.#splits.set(shorthand, { text, parts });
    return parts;
  }
}

function isReverted({ layer }: Declaration, property: Longhand, { reverted }: Draft): boolean {
  const undone = reverted?.get(property);
  return undone === 'all but defaults' ? layer !== 'defaults' : undone === layer;
}

/** Each item of a list becomes objects, and a data URL does not. */
function workToParse(text: string, { ofBox }: Longhand): number {
  let words = 0;
  for (let i = SHORTEST_COUNTED; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code <= SPACE || code === COMMA) words++;
  }
  const usual = ofBox ? COST.boxValueCharacter : COST.valueCharacter;
  return (
    text.length * (text.length < ABSURD_LENGTH || ofBox ? usual : COST.absurdValueCharacter) + words * COST.valueWord
  );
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

/** From the strongest to the weakest, within each stage. */
function inOrderOfTrial(declarations: readonly Declaration[]): Declaration[] {
  const ordered = declarations.toReversed();
  return ordered.some((each) => stageOf(each) < LAST_STAGE) ? ordered.sort((a, b) => stageOf(a) - stageOf(b)) : ordered;
}

function stageOf({ property }: Declaration): number {
  return property ? property.stage : LAST_STAGE;
}
