// Each link to another file becomes a data URL of what scanvert may read there, or else an empty one. So the reference
// sees the same images, stylesheets and fonts, under the same `rootDir` and `resolve`, and has no file to open.
import type { Budget } from '../../base/budget.js';
import { isDataUrl } from '../../base/data-url.js';
import { fileTypeOf } from '../../base/file-type.js';
import type { Resources } from '../../base/resources.js';
import { type Markup, replaceAll } from './markup.js';

const NOTHING = 'data:,';
/** An `@import` or a `url()`; then the link, in either kind of quotes or in none. */
const CSS_LINK =
  /(@import\s*)?(?:url\(\s*(?:"([^"]*)"|'([^']*)'|([^\s"'()]+))\s*\)|(?<=@import\s{0,9})["']([^"']*)["'])/gi;
const STYLESHEET_INSTRUCTION = /(<\?xml-stylesheet[^>]*?\shref\s*=\s*)["']([^"']*)["']/g;
/** The `href` of these is followed by a reader, and not for drawing. */
const HYPERLINKS = ['a', 'script'];

export async function embedLinks(markup: Markup, resources: Resources, budget: Budget): Promise<void> {
  const links = new Links(resources, budget, []);
  markup.prolog = await replaceAll(
    markup.prolog,
    STYLESHEET_INSTRUCTION,
    async ([, start, href]) => `${start}"${await links.toStylesheet(href.replaceAll('&amp;', '&'))}"`,
  );
  await markup.edit({
    stylesheet: (css) => links.inCss(css),
    attribute(element, name, value) {
      const isLink = /(^|:)href$/.test(name) ? !HYPERLINKS.includes(element) : name === 'src';
      if (isLink) return element === 'link' ? links.toStylesheet(value.trim()) : links.toFile(value.trim());
      return value.includes('url(') ? links.inCss(value) : value;
    },
  });
}

class Links {
  readonly #resources: Resources;
  readonly #budget: Budget;
  /** The keys of the stylesheets that led here, none of which may be imported again. */
  readonly #importers: readonly string[];

  constructor(resources: Resources, budget: Budget, importers: readonly string[]) {
    this.#resources = resources;
    this.#budget = budget;
    this.#importers = importers;
  }

  inCss(css: string): Promise<string> {
    return replaceAll(css, CSS_LINK, async ([whole, atImport = '', ...spellings]) => {
      const href = spellings.find((spelling) => spelling !== undefined) ?? '';
      const url = await (atImport ? this.toStylesheet(href) : this.toFile(href));
      return url === href ? whole : `${atImport} url("${url}")`;
    });
  }

  async toFile(href: string): Promise<string> {
    if (href === '' || href.startsWith('#') || isDataUrl(href)) return href;
    const found = await this.#resources.load(href, this.#budget);
    if (!('bytes' in found)) return NOTHING;
    // A font is known by its content, whatever type it is given.
    const type = fileTypeOf(found.bytes)?.toLowerCase() ?? 'svg+xml';
    return dataUrl(`image/${type}`, found.bytes) + (/#[\w.:-]+$/.exec(href)?.[0] ?? '');
  }

  async toStylesheet(href: string): Promise<string> {
    const found = await this.#resources.load(href, this.#budget);
    if (!('bytes' in found) || this.#importers.includes(found.key)) return dataUrl('text/css', '');
    const inner = new Links(found.resources, this.#budget, [...this.#importers, found.key]);
    return dataUrl('text/css', await inner.inCss(new TextDecoder().decode(found.bytes)));
  }
}

function dataUrl(type: string, content: string | Uint8Array): string {
  return `data:${type};base64,${Buffer.from(content).toString('base64')}`;
}
