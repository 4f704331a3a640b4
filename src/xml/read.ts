import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { quote, ScanvertError } from '../base/errors.js';
import { fileTypeOf } from '../base/file-type.js';
import { checkLimit } from '../base/limits.js';
import { isBytes } from '../base/realms.js';
import type { WarningLog } from '../base/warnings.js';
import type { BuiltDocument } from './builder.js';
import { decodeText } from './encoding.js';
import { Entities, entityTableFor, type ReadingContext } from './entities.js';
import { gunzip, isGzip } from './gunzip.js';
import { nameThatLostCase, restoreCase } from './html-names.js';
import { matchAt } from './markup.js';
import { parseXml } from './parse.js';
import { buildFromParserTree, type SvgParserTree } from './parser-tree.js';
import { readProlog } from './prolog.js';
import { Source } from './source.js';
import { HtmlSyntax } from './start-tag.js';
import type { XmlDocument } from './tree.js';

/** Markup, the bytes of an SVG or SVGZ file, or a tree from the svg-parser package. */
export type Input = string | Uint8Array | SvgParserTree;

/** Lets other markup wrap the SVG, as the caller's own input may and a linked file may not. */
interface Wrapping {
  /** Which SVG to read, from 1. */
  readonly nth?: number;
}

export async function readXml(
  input: Input,
  budget: Budget,
  warnings: WarningLog,
  wrapping?: Wrapping,
): Promise<XmlDocument> {
  const context = { budget, warnings };
  if (typeof input !== 'string' && !isBytes(input)) return readParserTree(input, context);
  checkLimit('inputBytes', input.length, budget.limits);
  if (typeof input === 'string')
    return readMarkup(input.startsWith('\ufeff') ? input.slice(1) : input, context, wrapping);
  const bytes = isGzip(input) ? await gunzip(input, budget) : input;
  const type = fileTypeOf(bytes);
  if (type) throw new ScanvertError('not-svg', `the input is a file in ${type} format, not SVG`);
  return readMarkup(decodeText(bytes, warnings), context, wrapping);
}

const SVG_ROOT = /<(?:[\w-]+:)?svg[\s/>]/iy;

async function readMarkup(markup: string, context: ReadingContext, wrapping?: Wrapping): Promise<XmlDocument> {
  const { budget, warnings } = context;
  budget.spend(markup.length * COST.markupCharacter);
  const whole = new Source(markup);
  const {
    end,
    entities: declared,
    defaults,
    stylesheets: linked,
  } = readProlog(whole, budget, wrapping?.nth !== undefined);
  const isWrapped = wrapping && (wrapping.nth !== undefined || !matchAt(SVG_ROOT, whole.text, end));
  const inner = isWrapped ? (await import('./wrapper.js')).unwrap(whole, end, wrapping.nth, context) : undefined;
  const original = inner ? new Source(whole.text.slice(0, inner.end)) : whole;
  const [start, stylesheets] = inner ? [inner.start, [...linked, ...inner.stylesheets]] : [end, linked];
  const entities = new Entities(original, declared, await entityTableFor(markup), context);
  const source = entities.spliceMarkup(start);
  try {
    return withStylesheets(withCapitals(parseXml(source, start, entities, defaults, budget), warnings), stylesheets);
  } catch (error) {
    if (!(error instanceof HtmlSyntax)) throw error;
    const { parseHtmlMarkup } = await import('./html-markup.js');
    const document = parseHtmlMarkup(source.text.slice(start), entities, budget);
    const { message, line = 1, column = 1 } = error.asXml;
    if (!document) throw /<\/(?:\w+:)?svg/i.test(source.text) ? error.asXml : source.truncated('before "</svg>"');
    warnings.add('repaired-markup', `read as HTML, because of ${message}`, undefined, () => ({ line, column }));
    return withStylesheets(document, stylesheets);
  }
}

/** Not a spread: one that adds a property makes a new hidden class each time, which slows all code that meets it. */
function withStylesheets(
  { root, elements, declarations, locate }: BuiltDocument,
  stylesheets: readonly string[],
): XmlDocument {
  return { root, elements, declarations, locate, stylesheets };
}

function withCapitals(document: BuiltDocument, warnings: WarningLog): BuiltDocument {
  const name = nameThatLostCase(document);
  if (name === undefined) return document;
  warnings.add('repaired-markup', `names such as ${quote(name)} were given back their capitals, as in HTML`);
  restoreCase(document);
  return document;
}

async function readParserTree(tree: SvgParserTree, context: ReadingContext): Promise<XmlDocument> {
  if (tree?.type !== 'root' || !Array.isArray(tree.children) || tree.children.length !== 1) {
    throw new ScanvertError('invalid-input', 'expected SVG markup, the bytes of a file, or a tree from svg-parser');
  }
  const { characterEntities } = await import('character-entities');
  const entities = new Entities(new Source(''), new Map(), characterEntities, context);
  const decoders = { text: (raw: string): string => entities.decode(raw, 0), cdata: String };
  return withStylesheets(buildFromParserTree(tree.children[0], decoders, context.budget), []);
}
