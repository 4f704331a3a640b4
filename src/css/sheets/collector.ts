// Reads stylesheets into one flat list of rules. Conditions are decided here, and imports and nesting undone.

import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import type { Resources } from '../../base/resources.js';
import type { WarningCode } from '../../base/warnings.js';
import type { XmlElement } from '../../xml/tree.js';
import { type Statement, splitDeclaration, splitStatements, withoutComments } from '../blocks.js';
import type { Cascade } from '../cascade.js';
import { type Declaration, declareText } from '../declarations.js';
import { DEEPEST_NESTING, parseCall, parseUrl, splitOutside, splitWords, unquote } from '../values/syntax.js';
import { Layer } from './layers.js';
import { isSupported, matchesMedia } from './queries.js';
import type { StyleRule } from './rule-index.js';
import { compileSelectors, type RuleSelector } from './selectors.js';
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
  readonly cascade: Cascade;
  readonly fontFaces: FontFaceRule[];
  warn(code: WarningCode, message: string, element: XmlElement): void;
  checkDepth(depth: number): void;
}

/** Where in the stylesheets a statement stands. */
export interface Scope {
  /** What warnings are about. */
  readonly element: XmlElement;
  readonly resources: Resources;
  /** The keys of the files that are being imported. */
  readonly importing: readonly string[];
  readonly layer: Layer;
  readonly selectors?: readonly RuleSelector[];
  readonly depth: number;
}

/** They define animations, print layout and the like, and a still picture loses nothing without them. */
const IDLE_AT_RULES = /^(?:(?:-\w+-)?keyframes|charset|namespace|page|starting-style|counter-style|view-transition)$/;

export class RuleCollector {
  readonly unlayered = new Layer();
  readonly #defaults = this.unlayered.sublayer('');
  readonly #found: { selectors: readonly RuleSelector[]; declarations: Declaration[]; layer: Layer }[] = [];
  readonly #document: StyledDocument;
  readonly #walker: TreeWalker;

  constructor(document: StyledDocument, walker: TreeWalker) {
    this.#document = document;
    this.#walker = walker;
  }

  finish(): StyleRule[] {
    this.unlayered.rankAll();
    const useful = this.#found.filter(({ declarations }) => declarations.length > 0);
    return useful.map(({ selectors, declarations, layer }, serial) => ({
      serial,
      selectors,
      declarations,
      layer: layer.rank,
    }));
  }

  async addSheet(css: string, scope: Scope): Promise<void> {
    let afterStray = false;
    for (const statement of this.#split(withoutComments(css))) {
      // Old files hide their CSS from older browsers between the marks of an HTML comment.
      const head = statement.head.replace(/^(?:<!--|-->|\s){1,200}/, '');
      const { body } = statement;
      // Outside a block a semicolon ends only an at-rule. Any other becomes part of the next selector, and spoils it.
      if (body === undefined && !head.startsWith('@')) afterStray = true;
      else if (afterStray) this.#ignore(head, 'a stray semicolon stands before it', scope);
      else if (/^@import\b/i.test(head)) await this.#import(head.slice('@import'.length), scope);
      else this.#addRule({ head, body }, scope);
      if (body !== undefined) afterStray = false;
    }
  }

  async addLinkedSheet(href: string, scope: Scope): Promise<void> {
    const document = this.#document;
    document.budget.spend(COST.stylesheetImport);
    document.checkDepth(scope.importing.length);
    const file = await scope.resources.load(href, document.budget);
    if ('code' in file) document.warn(file.code, file.message, scope.element);
    else if (scope.importing.includes(file.key)) {
      document.warn('circular-reference', `the stylesheet ${quote(href)} imports itself`, scope.element);
    } else {
      const importing = [...scope.importing, file.key];
      await this.addSheet(new TextDecoder().decode(file.bytes), { ...scope, resources: file.resources, importing });
    }
  }

  holds(test: typeof matchesMedia, condition: string): boolean {
    this.#document.budget.spend(condition.length * COST.conditionCharacter);
    return test(condition, this.#document.cascade.initial);
  }

  /** `@import url layer(name) supports(condition) media`, of which all but the first are optional. */
  async #import(parameters: string, scope: Scope): Promise<void> {
    const [target = '', ...rest] = splitWords(parameters);
    let { layer } = scope;
    if (/^layer\b/i.test(rest[0] ?? '')) layer = layer.sublayer(parseCall(rest.shift() ?? '')?.body ?? '');
    const supports = /^supports\(/i.test(rest[0] ?? '') ? rest.shift()?.slice('supports'.length) : '';
    if (!this.holds(isSupported, supports ?? '') || !this.holds(matchesMedia, rest.join(' '))) return;
    await this.addLinkedSheet(parseUrl(target) ?? unquote(target), { ...scope, layer });
  }

  #split(css: string): Statement[] {
    return splitStatements(css, this.#document.budget);
  }

  #addBody(body: string, scope: Scope): void {
    const { selectors, layer } = scope;
    let declarations: Declaration[] | undefined;
    for (const statement of this.#split(body)) {
      if (statement.body !== undefined || statement.head.startsWith('@')) {
        this.#addRule(statement, { ...scope, depth: scope.depth + 1 });
        declarations = undefined;
      } else if (selectors && statement.head !== '') {
        // Declarations after a nested rule come after it in the cascade too.
        if (!declarations) {
          declarations = [];
          this.#found.push({ selectors, declarations, layer });
        }
        declareText(declarations, statement.head);
      }
    }
  }

  #addRule({ head, body }: Statement, scope: Scope): void {
    if (scope.depth > DEEPEST_NESTING) this.#ignore(head, 'it is nested too deeply', scope);
    else if (head.startsWith('@')) this.#addAtRule(head, body, scope);
    else if (body?.trim()) {
      const selectors = compileSelectors(head, scope.selectors, this.#walker);
      if (selectors) this.#addBody(body, { ...scope, selectors });
      else this.#ignore(head, 'its selector is invalid', scope);
    }
  }

  #addAtRule(head: string, body: string | undefined, scope: Scope): void {
    const name = /^@([\w-]*)/.exec(head)?.[1].toLowerCase() ?? '';
    const parameters = head.slice(name.length + 1).trim();
    if (name === 'media' || name === 'supports') {
      if (this.holds(name === 'media' ? matchesMedia : isSupported, parameters)) this.#addBody(body ?? '', scope);
    } else if (name === 'layer') {
      this.#document.budget.spend(parameters.length * COST.conditionCharacter);
      const [layer] = splitOutside(parameters, ',').map((path) => scope.layer.sublayer(path));
      this.#addBody(body ?? '', { ...scope, layer });
    } else if (name === 'font-face') {
      this.#document.fontFaces.push({ descriptors: this.#descriptors(body), resources: scope.resources });
    } else if (name === 'property') {
      // A registered variable's initial value acts like the weakest of all declarations on the root.
      const value = this.#descriptors(body).get('initial-value');
      if (value)
        this.#addRule({ head: ':where(:root)', body: `${parameters}:${value}` }, { ...scope, layer: this.#defaults });
    } else if (!IDLE_AT_RULES.test(name)) this.#ignore(head, 'it is not supported', scope);
  }

  #descriptors(body = ''): Map<string, string> {
    const declarations = this.#split(body).flatMap(({ head }) => splitDeclaration(head) ?? []);
    return new Map(declarations.map(({ name, value }) => [name, value]));
  }

  #ignore(head: string, reason: string, { element }: Scope): void {
    this.#document.warn('invalid-css', `ignored the rule ${quote(head)}: ${reason}`, element);
  }
}
