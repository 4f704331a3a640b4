// Reads stylesheets into one flat list of rules. Conditions are decided here, and imports and nesting undone.

import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import type { Resources } from '../../base/resources.js';
import type { WarningCode } from '../../base/warnings.js';
import type { XmlElement } from '../../xml/tree.js';
import type { Cascade } from '../cascade.js';
import type { Declaration } from '../declarations.js';
import { isHarmlessAtRule } from '../undrawn.js';
import { DEEPEST_NESTING } from '../values/syntax.js';
import type { Registration } from '../variables.js';
import { addressOf, type Components, parseComponents, solid, splitList, textOf, wordOf } from './components.js';
import { decodeSheet } from './encoding.js';
import { type KeyframesRule, parseKeyframeBlocks, parseKeyframesName } from './keyframes.js';
import { Layer, parseLayerName } from './layers.js';
import { matchesMedia } from './media.js';
import { pseudoElementRules } from './pseudo-elements.js';
import { parseRegistration } from './registrations.js';
import type { StyleRule } from './rule-index.js';
import type { Prefixes } from './selector-syntax.js';
import { compileSelectors, type RuleSelector } from './selectors.js';
import { contentsOf, descriptorsIn, parseDeclaration, rulesIn, type Statement } from './statements.js';
import { isSupported } from './supports.js';
import type { TreeWalker } from './tree-walker.js';

/** An `@font-face` rule. */
export interface FontFaceRule {
  /** By lower-case name. */
  readonly descriptors: ReadonlyMap<string, string>;
  /** Follows its links, from the stylesheet that holds it. */
  readonly resources: Resources;
}

/** The document whose stylesheets are read. */
export interface StyledDocument {
  readonly budget: Budget;
  readonly options: { readonly playback?: { readonly time?: number } };
  readonly cascade: Cascade;
  readonly fontFaces: FontFaceRule[];
  warn(code: WarningCode, message: string, element: XmlElement): void;
  checkDepth(depth: number): void;
}

/** Where a stylesheet comes from. */
export interface Origin {
  /** What warnings are about. */
  readonly element: XmlElement;
  readonly resources: Resources;
  /** The keys of the files that are being imported. */
  readonly importing: readonly string[];
  readonly layer: Layer;
}

/** Where in a stylesheet a statement stands. */
interface Scope extends Origin {
  readonly walker: TreeWalker;
  readonly prefixes: Prefixes;
  readonly parents?: readonly RuleSelector[];
  readonly depth: number;
}

type InLayer<T> = T & { readonly layer: Layer };

/** Another browser's pseudo-class is how a rule is meant to be kept for that browser. */
const FOREIGN_SELECTOR = /:-(?:moz|ms|o)-/i;

export class RuleCollector {
  readonly unlayered = new Layer();
  readonly #rules: InLayer<Pick<StyleRule, 'selectors' | 'declarations'>>[] = [];
  readonly #keyframes: InLayer<Omit<KeyframesRule, 'layer'>>[] = [];
  readonly #registrations: InLayer<{ name: string; registration: Registration }>[] = [];
  readonly #document: StyledDocument;
  readonly #walker: TreeWalker;

  constructor(document: StyledDocument, walker: TreeWalker) {
    this.#document = document;
    this.#walker = walker;
  }

  /** Gives the style rules, and hands the named ones to the document. Of two with one name, the stronger counts. */
  finish(): StyleRule[] {
    const { keyframes, registered } = this.#document.cascade;
    this.unlayered.rankAll();
    const byLayer = (a: InLayer<object>, b: InLayer<object>): number => a.layer.rank - b.layer.rank;
    for (const rule of this.#keyframes.sort(byLayer)) keyframes.set(rule.name, { ...rule, layer: rule.layer.rank });
    for (const { name, registration } of this.#registrations.sort(byLayer)) registered.set(name, registration);
    return this.#rules
      .flatMap(pseudoElementRules)
      .filter(({ selectors, declarations }) => selectors.length > 0 && declarations.length > 0)
      .map(({ selectors, declarations, layer }, serial) => ({ serial, selectors, declarations, layer: layer.rank }));
  }

  /** Layers may be named first; then come imports, then namespaces, and then all else. */
  async addSheet(css: string, origin: Origin): Promise<void> {
    const prefixes = new Map<string, string>();
    const scope = { ...origin, walker: this.#walker, prefixes, depth: 0 };
    let stage: 'layers' | 'imports' | 'namespaces' | 'rules' = 'layers';
    for (const statement of rulesIn(parseComponents(css, this.#document.budget))) {
      const { atName, head, body } = statement;
      if (atName === 'import' && !body && (stage === 'layers' || stage === 'imports')) {
        stage = 'imports';
        await this.#import(solid(head), scope);
      } else if (atName === 'namespace' && !body && stage !== 'rules') {
        stage = 'namespaces';
        const [address, prefix] = solid(head).reverse();
        prefixes.set(prefix?.value ?? '', addressOf(address) ?? '');
      } else if (this.#addRule(statement, scope) && !(atName === 'layer' && !body && stage === 'layers')) {
        stage = 'rules';
      }
    }
  }

  async addLinkedSheet(href: string, origin: Origin): Promise<void> {
    const document = this.#document;
    document.budget.spend(COST.stylesheetImport);
    document.checkDepth(origin.importing.length);
    const file = await origin.resources.load(href, document.budget);
    if ('code' in file) document.warn(file.code, file.message, origin.element);
    else if (origin.importing.includes(file.key)) {
      document.warn('circular-reference', `the stylesheet ${quote(href)} imports itself`, origin.element);
    } else {
      const importing = [...origin.importing, file.key];
      await this.addSheet(decodeSheet(file.bytes), { ...origin, resources: file.resources, importing });
    }
  }

  /** For the `media` attribute. */
  matchesMedia(queries: string): boolean {
    return queries === '' || this.#matchesMedia(parseComponents(queries, this.#document.budget));
  }

  #matchesMedia(queries: Components): boolean {
    this.#spendOnCondition(queries);
    return matchesMedia(queries, this.#document.cascade.initial);
  }

  #isSupported(condition: Components, scope: Scope): boolean {
    this.#spendOnCondition(condition);
    const isSelector = (text: Components): boolean => compileSelectors(text, scope, false)?.length === 1;
    return isSupported(condition, this.#document.cascade, isSelector);
  }

  #spendOnCondition(condition: Components): void {
    const length = (condition.at(-1)?.end ?? 0) - (condition.at(0)?.start ?? 0);
    this.#document.budget.spend(length * COST.conditionCharacter);
  }

  /** `@import url layer(name) supports(condition) media`, of which all but the first are optional. */
  async #import([target, ...rest]: Components, scope: Scope): Promise<void> {
    const take = (name: string) => (rest[0]?.kind === 'function' && rest[0].value === name ? rest.shift() : undefined);
    const layerName = wordOf(rest[0]) === 'layer' ? rest.shift() : take('layer');
    const supports = take('supports');
    const href = addressOf(target);
    const path = layerName && parseLayerName(solid(layerName.children));
    if (href === undefined || (layerName && !path)) {
      this.#ignore(
        { atName: 'import', head: target ? [target, ...rest] : [], body: undefined },
        'it is invalid',
        scope,
      );
      return;
    }
    // Its brackets may hold a bare declaration, which makes them those of a condition.
    if (supports && !this.#isSupported([{ ...supports, kind: 'block', value: '(' }], scope)) return;
    if (!this.#matchesMedia(rest)) return;
    await this.addLinkedSheet(href, { ...scope, layer: path ? scope.layer.sublayer(path) : scope.layer });
  }

  #addBody(body: Components, outer: Scope): void {
    const scope = { ...outer, depth: outer.depth + 1 };
    const { parents, layer } = scope;
    let declarations: Declaration[] | undefined;
    for (const statement of parents ? contentsOf(body) : rulesIn(body)) {
      if (!parents || statement.body || statement.atName !== undefined) {
        this.#addRule(statement, scope);
        declarations = undefined;
        continue;
      }
      // Declarations after a nested rule come after it in the cascade too.
      if (!declarations) {
        declarations = [];
        this.#rules.push({ selectors: parents, declarations, layer });
      }
      const parts = parseDeclaration(statement.head);
      if (parts) this.#document.cascade.table.declare(declarations, parts, layer);
    }
  }

  /** Gives whether a browser keeps the rule. */
  #addRule(statement: Statement, scope: Scope): boolean {
    const { atName, head, body } = statement;
    if (scope.depth > DEEPEST_NESTING) return this.#ignore(statement, 'it is nested too deeply', scope);
    if (atName !== undefined) return this.#addAtRule(atName, statement, scope);
    if (!body) return false;
    const parents = compileSelectors(head, scope);
    if (parents) this.#addBody(body, { ...scope, parents });
    else if (solid(body).length > 0 && !FOREIGN_SELECTOR.test(textOf(head))) {
      const problem = head[0]?.value === ';' ? 'a stray semicolon stands before it' : 'its selector is invalid';
      this.#ignore(statement, problem, scope);
    }
    return parents !== undefined;
  }

  #addAtRule(name: string, statement: Statement, scope: Scope): boolean {
    const { head, body } = statement;
    const { element, resources, layer } = scope;
    if (name === 'layer') return this.#addLayers(statement, scope);
    if (name === 'import' || name === 'namespace') return this.#ignore(statement, 'it comes after other rules', scope);
    if (name === 'starting-style') {
      const message = 'the transition from a @starting-style rule is not played';
      // Left to itself, a picture is drawn as it settles.
      if (this.#document.options.playback?.time !== undefined)
        this.#document.warn('unsupported-feature', message, element);
      return true;
    }
    if (isHarmlessAtRule(name)) return name !== 'charset' && !name.startsWith('-');
    if (!body) return this.#ignore(statement, 'it is unknown or has no block', scope);

    if (name === 'media' || name === 'supports') {
      if (name === 'media' ? this.#matchesMedia(head) : this.#isSupported(head, scope)) this.#addBody(body, scope);
    } else if (name === 'font-face') {
      this.#document.fontFaces.push({ descriptors: descriptorsIn(body), resources });
    } else if (name === 'keyframes' || name === '-webkit-keyframes') {
      const animation = parseKeyframesName(head);
      if (animation === undefined) return this.#ignore(statement, 'its name is invalid', scope);
      this.#keyframes.push({
        name: animation,
        blocks: parseKeyframeBlocks(body, this.#document.cascade.table),
        element,
        layer,
      });
    } else if (name === 'property') {
      this.#spendOnCondition(body);
      const registration = parseRegistration(descriptorsIn(body), this.#document.cascade.initial);
      if (!registration || !wordOf(head[0])?.startsWith('--')) return this.#ignore(statement, 'it is invalid', scope);
      this.#registrations.push({ name: head[0].value, registration, layer });
    } else if (name === 'container' || name === 'scope' || name === 'function') {
      this.#document.warn('unsupported-feature', `@${name} rules are not applied`, element);
    } else {
      return this.#ignore(statement, 'it is unknown', scope);
    }
    return true;
  }

  #addLayers(statement: Statement, scope: Scope): boolean {
    const { head, body } = statement;
    this.#spendOnCondition(head);
    const paths = splitList(head).map(parseLayerName);
    const fits = body ? paths.length === 1 : paths.every((path) => path?.length);
    if (!fits || !paths.every((path) => path !== undefined)) return this.#ignore(statement, 'it is invalid', scope);
    const [layer] = paths.map((path) => scope.layer.sublayer(path));
    if (body) this.#addBody(body, { ...scope, layer });
    return true;
  }

  #ignore({ atName, head }: Statement, reason: string, { element }: Scope): false {
    const text = atName === undefined ? textOf(head) : `@${atName} ${textOf(head)}`.trim();
    this.#document.warn('invalid-css', `ignored the rule ${quote(text)}: ${reason}`, element);
    return false;
  }
}
