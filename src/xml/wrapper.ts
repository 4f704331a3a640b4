// Finds the SVG in markup that wraps it, as MathJax's <mjx-container> and Observable Plot's <figure> do. The wrapper is
// HTML, and need not be well formed, so its tags are only scanned. The SVG is then parsed where it stands.
import { COST } from '../base/costs.js';
import { quote, ScanvertError } from '../base/errors.js';
import type { ReadingContext } from './entities.js';
import type { Source } from './source.js';

interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Unwrapped extends Span {
  /** The wrapper's `style` elements, as data URLs. */
  readonly stylesheets: readonly string[];
}

interface Wrapper {
  readonly documents: (Span & { readonly area: number })[];
  readonly stylesheets: string[];
  /** The first of its own text, images or styles that a browser would show. */
  shown?: { readonly what: string; readonly offset: number };
}

/** Whatever begins a match also ends one, so a failure cannot make the search quadratic. */
const TAG =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:]]>|$)|<[!?][^>]*>?|<(\/?)([\w:-]+)((?:[^"'>]+|"[^"]*"?|'[^']*'?)*)>?/g;
const SVG = /^(?:[\w-]+:)?svg$/i;
/** A browser shows nothing of these. MathJax repeats each formula for screen readers. */
const UNSEEN = /^(?:script|style|template|title|mjx-assistive-mml)$/i;

/** Returns nothing if there is no SVG from `start` on. `nth` counts from 1. */
export function unwrap(
  source: Source,
  start: number,
  nth: number | undefined,
  { budget, warnings }: ReadingContext,
): Unwrapped | undefined {
  const { documents, stylesheets, shown } = scan(source.text, start, () => budget.spend(COST.parsedElement));
  const count = documents.length;
  if (count === 0) return undefined;
  if (nth === undefined && count > 1) {
    const largest = documents.reduce((best, { area }, i) => (area > documents[best].area ? i : best), 0);
    const hint = documents[largest].area > 0 ? ` The largest is number ${largest + 1}` : '';
    const message = `the markup holds ${count} SVG documents. Choose one with --nth or { nth }, from 1.${hint}`;
    throw new ScanvertError('not-svg', message.replace(/\.$/, ''));
  }
  const chosen = documents[(nth ?? 1) - 1];
  if (!chosen) throw new ScanvertError('not-svg', `there is no SVG document number ${nth}: the markup holds ${count}`);
  // Whoever has chosen a part knows that the rest is left out.
  if (shown && nth === undefined) {
    const message = `${shown.what} is outside the <svg>, and is not drawn`;
    warnings.add('unsupported-element', message, undefined, () => source.locate(shown.offset));
  }
  return { start: chosen.start, end: chosen.end, stylesheets };
}

function scan(text: string, start: number, spendOnTag: () => void): Wrapper {
  const wrapper: Wrapper = { documents: [], stylesheets: [] };
  const tags = new RegExp(TAG);
  let open = { start, area: 0 };
  let depth = 0;
  tags.lastIndex = start;
  for (let from = start; from < text.length; from = tags.lastIndex) {
    spendOnTag();
    const tag = tags.exec(text);
    const words = depth > 0 || wrapper.shown ? '' : text.slice(from, tag?.index).trim();
    if (words !== '') wrapper.shown = { what: `the text ${quote(words)}`, offset: text.indexOf(words[0], from) };
    if (!tag) break;
    const [, slash, name = '', attributes] = tag;
    const isEmpty = attributes?.endsWith('/');
    if (SVG.test(name)) {
      if (slash && depth === 0) continue;
      if (depth === 0) open = { start: tag.index, area: areaOf(attributes) };
      depth += slash ? -1 : isEmpty ? 0 : 1;
      if (depth === 0) wrapper.documents.push({ ...open, end: tags.lastIndex });
    } else if (depth === 0 && !slash && /^img$/i.test(name)) {
      wrapper.shown ??= { what: 'an <img>', offset: tag.index };
    } else if (depth === 0 && wrapper.documents.length === 0 && !UNSEEN.test(name) && setsInherited(attributes)) {
      wrapper.shown ??= { what: `the style of <${name}>`, offset: tag.index };
    } else if (depth === 0 && !slash && !isEmpty && UNSEEN.test(name)) {
      const end = endOfElement(text, name, tags.lastIndex);
      if (/^style$/i.test(name)) wrapper.stylesheets.push(cssUrl(text.slice(tags.lastIndex, end)));
      tags.lastIndex = end;
    }
  }
  // The parser says what is wrong with one that never ends.
  if (depth > 0) wrapper.documents.push({ ...open, end: text.length });
  return wrapper;
}

/** Whether a tag's `style` sets a colour or a font, which the SVG would inherit in a page. */
function setsInherited(attributes = ''): boolean {
  const style = /\sstyle=("[^"]*|'[^']*)/i.exec(attributes)?.[1] ?? '';
  return /["';\s](?:color|fill|stroke|font(?:-[a-z]{1,9})?)\s{0,9}:/i.test(style);
}

function endOfElement(text: string, name: string, from: number): number {
  const endTag = new RegExp(`</${name}`, 'gi');
  endTag.lastIndex = from;
  return endTag.exec(text)?.index ?? text.length;
}

function areaOf(attributes: string): number {
  const [width, height] = [/\swidth=["']?([\d.]+)/, /\sheight=["']?([\d.]+)/].map((side) => side.exec(attributes)?.[1]);
  return Number(width) * Number(height) || 0;
}

function cssUrl(css: string): string {
  return `data:text/css,${css.replace(/[%#\t\n]/g, encodeURIComponent)}`;
}
