import type { XmlElement } from '../../xml/tree.js';
import type { DocumentState } from './state.js';

const DEFAULT_LANGUAGES = ['en'];
const EXTENSIONS = ['http://www.w3.org/1999/xhtml'];

/** Conditional processing. `requiredFeatures` is gone from SVG 2, and browsers take it as met. */
export function meetsConditions({ attributes }: XmlElement, { options }: DocumentState): boolean {
  for (let i = 0; i < attributes.length; i += 2) {
    const name = attributes[i];
    if (name === 'systemLanguage' && !speaksAny(attributes[i + 1], options.languages ?? DEFAULT_LANGUAGES))
      return false;
    if (name === 'requiredExtensions' && !hasExtensions(attributes[i + 1])) return false;
  }
  return true;
}

/** Two tags match if one is the other or a more specific form of it. */
function speaksAny(list: string, languages: readonly string[]): boolean {
  const prefix = (tag: string): string => `${tag.trim().toLowerCase()}-`;
  const spoken = languages.map(prefix);
  const offered = list.split(',').map(prefix);
  return offered.some((tag) => spoken.some((language) => tag.startsWith(language) || language.startsWith(tag)));
}

function hasExtensions(list: string): boolean {
  const required = list.trim().split(/\s+/);
  return required.every((extension) => EXTENSIONS.includes(extension));
}
