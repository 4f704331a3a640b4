// The images that boxes link to. Lowering cannot wait, so all that any box may show are fetched before it.
import { COST } from '../base/costs.js';
import { quote } from '../base/errors.js';
import { obtain } from '../base/maps.js';
import { parseUrl, splitOutside, splitWords } from '../css/values/syntax.js';
import { usesVariables } from '../css/variables.js';
import type { DocumentState } from '../svg/document/state.js';
import { stretchImage } from '../svg/images/fit.js';
import type { ImageSource } from '../svg/images/image.js';
import type { PrepareDocument } from '../svg/linked/document.js';
import { attribute, type XmlElement } from '../xml/tree.js';
import { type Framed, isPseudoElement, PSEUDO_ELEMENTS, pseudoElementOf, type Replaced } from './tree/boxes.js';

interface Link {
  readonly href: string;
  readonly source: ImageSource;
}

const IMAGE_PROPERTIES = ['background', 'background-image', 'mask', 'mask-image'];
const MAY_LINK = /url\(|var\(/i;

const linksByElement = (): Map<XmlElement, Link[]> => new Map();

export async function fetchBoxImages(state: DocumentState, prepare: PrepareDocument): Promise<void> {
  let sources: typeof import('../svg/images/sources.js') | undefined;
  const linkingRules = IMAGE_PROPERTIES.filter((name) => state.cascade.rules?.declares(name, MAY_LINK));
  const generated = linkingRules.length > 0 ? PSEUDO_ELEMENTS.filter((name) => state.cascade.rules?.styles(name)) : [];
  for (const element of state.document.elements) {
    const pseudoElements = element.namespace === 'html' ? generated.map((name) => pseudoElementOf(element, name)) : [];
    for (const href of [element, ...pseudoElements].flatMap((each) => hrefsOf(each, linkingRules, state))) {
      sources ??= await import('../svg/images/sources.js');
      const source = await sources.fetchImage(href, element, state, prepare);
      obtain(state.kept(linksByElement), element, () => []).push({ href, source });
    }
  }
}

/** An image that cannot be had gives a warning. */
export function imageAt(href: string, { element, style }: Framed, state: DocumentState): Replaced | undefined {
  const links = state.kept(linksByElement).get((isPseudoElement(element) && element.parent) || element) ?? [];
  state.budget.spend(links.length * href.length * COST.comparedCharacter);
  const link = links.find((each) => each.href === href);
  if (!link) state.warn('unsupported-feature', `the image ${quote(href)} is not drawn here`, element);
  const image = link?.source(element, style);
  return image && { ...image.natural, draw: (area) => stretchImage(image, area) };
}

/** Matching selectors takes time, so an element is looked at only if its own style or some rule could give it an image. */
function hrefsOf(element: XmlElement, linkingRules: readonly string[], { cascade, budget }: DocumentState): string[] {
  const hasBackground = element.namespace === 'html' || element.name === 'svg' || element.name === 'foreignObject';
  const takes = (name: string): boolean =>
    IMAGE_PROPERTIES.includes(name) && (hasBackground || name.startsWith('mask'));
  const mayLink =
    linkingRules.some(takes) || ['style', 'mask'].some((name) => MAY_LINK.test(attribute(element, name) ?? ''));
  const declared = mayLink ? cascade.declarationsOf(element, '').filter(({ name }) => takes(name)) : [];
  const links = [...new Set(declared.map(({ value }) => value))].flatMap((value) => {
    const text = usesVariables(value) ? (cascade.substitute(value, cascade.styleInTree(element)) ?? '') : value;
    budget.spend(text.length * COST.valueCharacter);
    const words = MAY_LINK.test(text) ? splitOutside(text, ',').flatMap(splitWords) : [];
    budget.spend(words.length * COST.valueWord);
    return words.map(parseUrl);
  });
  if (element.namespace === 'html' && element.name.toLowerCase() === 'img')
    links.push(attribute(element, 'src')?.trim());
  return links.filter((href): href is string => !!href && !href.startsWith('#'));
}
