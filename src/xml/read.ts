import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { quote, ScanvertError } from '../base/errors.js';
import { fileTypeOf } from '../base/file-type.js';
import { checkLimit } from '../base/limits.js';
import type { WarningLog } from '../base/warnings.js';
import type { BuiltDocument } from './builder.js';
import { decodeText } from './encoding.js';
import { Entities, entityTableFor, type ReadingContext } from './entities.js';
import { gunzip, isGzip } from './gunzip.js';
import { nameThatLostCase, restoreCase } from './html-names.js';
import { parseXml } from './parse.js';
import { buildFromParserTree, type SvgParserTree } from './parser-tree.js';
import { readProlog } from './prolog.js';
import { Source } from './source.js';
import { HtmlSyntax } from './start-tag.js';
import type { XmlDocument } from './tree.js';

/** Markup, the bytes of an SVG or SVGZ file, or a tree from the svg-parser package. */
export type Input = string | Uint8Array | SvgParserTree;

export async function readXml(input: Input, budget: Budget, warnings: WarningLog): Promise<XmlDocument> {
  const context = { budget, warnings };
  if (typeof input !== 'string' && !(input instanceof Uint8Array)) return readParserTree(input, context);
  checkLimit('inputBytes', input.length, budget.limits);
  if (typeof input === 'string') return readMarkup(input.startsWith('\ufeff') ? input.slice(1) : input, context);
  const bytes = isGzip(input) ? await gunzip(input, budget) : input;
  const type = fileTypeOf(bytes);
  if (type) throw new ScanvertError('not-svg', `the input is a file in ${type} format, not SVG`);
  return readMarkup(decodeText(bytes, warnings), context);
}

async function readMarkup(markup: string, context: ReadingContext): Promise<XmlDocument> {
  const { budget, warnings } = context;
  budget.spend(markup.length * COST.markupCharacter);
  const original = new Source(markup);
  const { end: start, entities: declared, defaults, stylesheets } = readProlog(original, budget);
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
