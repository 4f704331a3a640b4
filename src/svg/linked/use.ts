// `use` with a link to another file, as for a sprite sheet. The copy inherits from the `use` as ever, but the ids and
// stylesheets that apply to it are those of its own file.
import { quote } from '../../base/errors.js';
import { obtain } from '../../base/maps.js';
import { EMBEDDED_RESOURCES, type ResourceFailure } from '../../base/resources.js';
import { deriveStyle, LONGHANDS, type Style, setValue } from '../../css/style.js';
import type { SceneNode } from '../../scene/nodes.js';
import { hrefOf, type XmlElement } from '../../xml/tree.js';
import type { ElementContext } from '../document/element-context.js';
import type { Build } from '../document/instances.js';
import type { DocumentState } from '../document/state.js';
import { isLinkToFile, LINKED_USE, lowerCopy, lowerTarget } from '../elements/use.js';
import type { BorrowedPaint } from '../paint/painting.js';
import { type LinkedDocument, type PrepareDocument, readLinkedDocument } from './document.js';
import { splitFragment } from './fragment.js';

interface Sheet {
  readonly document: LinkedDocument;
  readonly build: Build;
}

/** By the key of the resource. Files may link to each other in circles, so the outermost document keeps them all. */
const sheetsByKey = (): Map<string, Sheet> => new Map();

export async function prepare(state: DocumentState, prepareNested: PrepareDocument): Promise<void> {
  const sheets = new Map<string, Sheet | ResourceFailure>();
  for (const element of state.document.elements) {
    if (!isLinkToFile(element)) continue;
    const { file } = splitFragment(hrefOf(element) ?? '');
    if (!sheets.has(file)) sheets.set(file, await fetchSheet(file, state, prepareNested));
  }
  state.loadedReaders.set(LINKED_USE, { lower: (...use) => lowerLinkedUse(sheets, ...use) });
}

async function fetchSheet(
  href: string,
  state: DocumentState,
  prepareNested: PrepareDocument,
): Promise<Sheet | ResourceFailure> {
  const found = await (state.options.resources ?? EMBEDDED_RESOURCES).load(href, state.budget);
  if (!('bytes' in found)) return found;
  let outermost = state;
  while (outermost.options.embedding) outermost = outermost.options.embedding.outer;
  const known = outermost.kept(sheetsByKey);
  if (!known.has(found.key)) {
    const { width, height } = state.cascade.initial.media;
    const link = { href, role: 'file', resources: found.resources, size: { width, height } } as const;
    const result = await readLinkedDocument(found.bytes, link, state, (document) => {
      known.set(found.key, { document, build: builderFor(document.state) });
      document.state.fontFaces.push(...state.fontFaces);
      return prepareNested(document.state);
    });
    if ('code' in result) return result;
  }
  return known.get(found.key) as Sheet;
}

function lowerLinkedUse(
  sheets: ReadonlyMap<string, Sheet | ResourceFailure>,
  element: XmlElement,
  style: Style,
  context: ElementContext,
): SceneNode | undefined {
  const { state } = context;
  const href = hrefOf(element) ?? '';
  const { file, fragment } = splitFragment(href);
  const sheet = sheets.get(file) as Sheet | ResourceFailure;
  if ('code' in sheet) {
    state.warn(sheet.code, sheet.message, element);
    return undefined;
  }
  const home = sheet.document.state;
  const target = fragment ? home.find(`#${fragment}`) : home.document.root;
  if (!target) state.warn('broken-reference', `<use> refers to ${quote(href)}, but no element has that id`, element);
  return sheet.document.lowerFor(
    element,
    state,
    () => target && lowerCopy(element, target, style, context, home, sheet.build),
  );
}

function builderFor(home: DocumentState): Build {
  const adopted = new Map<Style, Style>();
  return (target, style, context) => {
    // A cascade tells styles apart by serial numbers, and its own are positive.
    const inherited = obtain(adopted, style, () => adopt(style, -1 - adopted.size, context.state));
    const node = lowerTarget(target, inherited, { ...context, state: home });
    context.state.usesContextPaint ||= home.usesContextPaint;
    return node;
  };
}

/** A gradient or pattern that is inherited from the `use` is to be looked for in the document of the `use`. */
function adopt(style: Style, serial: number, home: DocumentState): Style {
  const adopted = deriveStyle(style, serial);
  for (const name of ['fill', 'stroke'] as const) {
    const [paint, property] = [style[name], LONGHANDS.get(name)];
    if (typeof paint !== 'object' || !('url' in paint) || !property) continue;
    setValue(adopted, style, property, { home, ...paint } satisfies BorrowedPaint);
  }
  return adopted;
}
