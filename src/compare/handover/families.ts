// Every renderer has its own idea of `sans-serif`, and of what stands in for a missing family. That is configuration
// and not drawing, so each `font-family` is replaced by the families that scanvert finds for it.
import { WarningLog } from '../../base/warnings.js';
import { parseFamilies, parseFamily } from '../../css/values/font.js';
import { familyKey } from '../../text/fonts/catalog.js';
import { Families } from '../../text/fonts/families.js';
import type { FontLibrary } from '../../text/fonts/source.js';
import type { Markup } from './markup.js';

const VALUE = `(?:"[^"]*"|'[^']*'|[^;}!"'])+`;
const FAMILY_DECLARATION = new RegExp(`((?<![\\w-])font-family\\s*:)(${VALUE})`, 'gi');
/** In the shorthand, the families follow the size and the line height. */
const FONT_DECLARATION = new RegExp(
  `((?<![\\w-])font\\s*:[\\w\\s-]{0,80}?[\\d.]{1,20}(?:[a-z]+|%)(?:\\s*/\\s*[\\w.%]+)?\\s)(${VALUE})`,
  'gi',
);
const FONT_FACE = /@font-face\s*\{[^{}]*?font-family\s*:([^;}]+)/gi;
const NOT_A_LIST = /^\s*(?:inherit|initial|unset|revert)\s*$|var\(/i;
/** As in browsers. librsvg and resvg have 12. */
const INITIAL_FONT_SIZE = '16';

export async function nameOurFamilies(markup: Markup, library: FontLibrary): Promise<void> {
  const families = new Families(library, new WarningLog());
  const declared = new Set(Array.from(String(markup).matchAll(FONT_FACE), ([, name]) => familyKey(parseFamily(name))));

  function resolved(list: string): string {
    const names = parseFamilies(list) ?? [];
    if (NOT_A_LIST.test(list) || names.some((name) => declared.has(familyKey(name)))) return list;
    // The sans-serif family is where scanvert looks next for a missing glyph.
    const found = [...families.resolve(names), families.generic('sansSerif')];
    const ours = new Set(found.flatMap((family) => family[0]?.face.description.names.family ?? []));
    return Array.from(ours, (name) => `'${name.replace(/['\\]/g, '\\$&')}'`).join(', ');
  }

  function inCss(css: string): string {
    const replace = (_: string, start: string, list: string): string => start + resolved(list);
    return css.replace(FAMILY_DECLARATION, replace).replace(FONT_DECLARATION, replace);
  }

  await markup.edit({
    stylesheet: inCss,
    attribute: (_, name, value) => (name === 'font-family' ? resolved(value) : name === 'style' ? inCss(value) : value),
  });
  markup.defaultOnRoot('font-family', resolved(''));
  markup.defaultOnRoot('font-size', INITIAL_FONT_SIZE);
}
