// Edits a document as text. Another renderer must parse the author's own markup: written out from our tree, a document
// would carry our parser's mistakes to the reference, where they would cancel out.
import type { Budget } from '../../base/budget.js';
import { WarningLog } from '../../base/warnings.js';
import { decodeText } from '../../xml/encoding.js';
import { Entities, entityTableFor } from '../../xml/entities.js';
import { gunzip, isGzip } from '../../xml/gunzip.js';
import { readProlog } from '../../xml/prolog.js';
import { Source } from '../../xml/source.js';
import { unwrap } from '../../xml/wrapper.js';

const REST_OF_TAG = `[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>`;
/** A remark; or a start tag and its local name, followed by the content if it is a stylesheet's. */
const TOKEN = new RegExp(
  `<!--.*?(?:-->|$)|<!\\[CDATA\\[.*?(?:]]>|$)|<\\?.*?(?:\\?>|$)|` +
    `(<(?:[\\w.-]+:)?style(?=[\\s>])${REST_OF_TAG})(?<!/>)(.*?)(?=</(?:[\\w.-]+:)?style|$)|` +
    `(<(?:[\\w.-]+:)?([\\w.-]+)(?=[\\s/>])${REST_OF_TAG})`,
  'gs',
);
const SVG_ROOT = /^<(?:[\w-]+:)?svg[\s/>]/i;
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const CDATA_OR_TEXT = /<!\[CDATA\[(.*?)]]>|<!--.*?-->|([^<]+)/gs;

/** Each is given decoded text, and returns the text to put in its place. */
export interface Editor {
  attribute(element: string, name: string, value: string): string | Promise<string>;
  stylesheet(css: string): string | Promise<string>;
}

/** A document that scanvert has read without an error. */
export class Markup {
  /** All that comes before the root element. */
  prolog: string;
  #body: string;
  readonly #entities: Entities;

  private constructor(prolog: string, body: string, entities: Entities) {
    // The text leaves as UTF-8, whatever the declaration said.
    this.prolog = prolog.replace(/<\?xml\s[^>]*>/, '');
    this.#body = body;
    this.#entities = entities;
  }

  /** Of markup that wraps an SVG, only that is kept, with the wrapper's stylesheets. */
  static async read(content: string | Uint8Array, budget: Budget, nth?: number): Promise<Markup> {
    const context = { budget, warnings: new WarningLog() };
    const bytes = typeof content !== 'string' && isGzip(content) ? await gunzip(content, budget) : content;
    const text = typeof bytes === 'string' ? bytes.replace(/^\ufeff/, '') : decodeText(bytes, context.warnings);
    const whole = new Source(text);
    const { end, entities: declared } = readProlog(whole, budget, nth !== undefined);
    const isWrapped = nth !== undefined || !SVG_ROOT.test(whole.text.slice(end));
    const inner = isWrapped ? unwrap(whole, end, nth, context) : undefined;
    const source = inner ? new Source(whole.text.slice(0, inner.end)) : whole;
    const start = inner?.start ?? end;
    const prolog =
      inner?.stylesheets.map((href) => `<?xml-stylesheet type="text/css"${written('href', href)}?>`).join('') ??
      source.text.slice(0, end);
    const entities = new Entities(source, declared, await entityTableFor(source.text), context);
    return new Markup(prolog, entities.spliceMarkup(start).text.slice(start), entities);
  }

  toString(): string {
    return this.prolog + this.#body;
  }

  /** Whether anything inside the root element matches. */
  has(pattern: RegExp): boolean {
    return pattern.test(this.#body.slice(this.#rootTag().length));
  }

  rootAttribute(name: string): string | undefined {
    const found = [...this.#rootTag().matchAll(ATTRIBUTE)].find((match) => match[1] === name);
    return found && this.#decode(found[2] ?? found[3]);
  }

  setOnRoot(attributes: Readonly<Record<string, string | number>>): void {
    const old = this.#rootTag();
    const added = Object.entries(attributes).map(([name, value]) => written(name, String(value)));
    const tag = old
      .replace(ATTRIBUTE, (whole, name: string) => (Object.hasOwn(attributes, name) ? '' : whole))
      .replace(/\/?>$/, (end) => added.join('') + end);
    this.#body = tag + this.#body.slice(old.length);
  }

  /** Gives the root an attribute that it lacks. Any style outweighs it, so it serves as a property's initial value. */
  defaultOnRoot(name: string, value: string): void {
    if (this.rootAttribute(name) === undefined) this.setOnRoot({ [name]: value });
  }

  /** Adds a stylesheet after the document's own. */
  appendStylesheet(css: string): void {
    const tag = this.#rootTag();
    const [name] = tag.slice(1).split(/[\s/>]/, 1);
    if (tag.endsWith('/>')) this.#body = `${tag.slice(0, -2)}></${name}>`;
    const end = this.#body.lastIndexOf(`</${name}`);
    const style = name.replace(/svg$/, 'style');
    this.#body = `${this.#body.slice(0, end)}<${style}>${escaped(css)}</${style}>${this.#body.slice(end)}`;
  }

  /** Whatever the editor does not change keeps its spelling. */
  async edit(editor: Editor): Promise<void> {
    this.#body = await replaceAll(this.#body, TOKEN, async ([whole, styleTag, content, tag, element]) => {
      if (styleTag !== undefined) return styleTag + (await this.#editStylesheet(content, editor));
      return tag === undefined ? whole : this.#editTag(tag, element, editor);
    });
  }

  #editTag(tag: string, element: string, editor: Editor): Promise<string> {
    return replaceAll(tag, ATTRIBUTE, async ([whole, name, doubleQuoted, singleQuoted]) => {
      const value = this.#decode(doubleQuoted ?? singleQuoted);
      const edited = await editor.attribute(element, name, value);
      return edited === value ? whole : written(name, edited);
    });
  }

  async #editStylesheet(content: string, editor: Editor): Promise<string> {
    const css = content.replace(CDATA_OR_TEXT, (_, cdata?: string, text = '') => cdata ?? this.#decode(text));
    const edited = await editor.stylesheet(css);
    return edited === css ? content : escaped(edited);
  }

  #rootTag(): string {
    return new RegExp(`^<${REST_OF_TAG}`).exec(this.#body)?.[0] ?? '';
  }

  #decode(text: string): string {
    return this.#entities.decode(text, 0);
  }
}

/** `String.prototype.replace`, with a function that may have to wait. */
export async function replaceAll(
  text: string,
  pattern: RegExp,
  replacementOf: (match: RegExpExecArray) => Promise<string>,
): Promise<string> {
  let result = '';
  let end = 0;
  for (const match of text.matchAll(pattern)) {
    result += text.slice(end, match.index) + (await replacementOf(match));
    end = match.index + match[0].length;
  }
  return result + text.slice(end);
}

function written(name: string, value: string): string {
  return ` ${name}="${escaped(value).replaceAll('"', '&quot;')}"`;
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll(']]>', ']]&gt;');
}
