// What a browser would draw and we do not. All of it is gathered as the tree is built, to become warnings.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import type { Loss } from '../../css/losses.js';
import type { Style } from '../../css/style.js';
import type { XmlElement } from '../../xml/tree.js';
import type { BoxStyle } from '../style/box-style.js';
import { lossesOf } from '../style/undrawn.js';
import { type Box, type Framed, hasTransform, type InlineSpan, isOutOfFlow } from './boxes.js';
import { isKnownCounterStyle } from './markers.js';

/** Elements that show something other than their text. */
const OPAQUE_ELEMENTS = /^(?:canvas|video|audio|iframe|frame|object|embed|input|select|progress|meter)$/;
/** Elements of which only the text is drawn. */
const ADORNED_ELEMENTS = /^(?:button|textarea|fieldset|details|dialog|marquee|ruby)$/;
const UNKNOWN_LAYOUT = /grid|ruby|math|caption/;
/** Without these, things are not where they belong. */
const LAYOUT_PROPERTY = /^(?:float|columns|column-(?:count|width)|zoom)$/;

export class Omissions {
  /** By their messages, each with the first element that it concerns. */
  readonly all = new Map<string, Loss & { readonly element: XmlElement }>();
  /** The first that spoils the layout, and not just a detail of its looks. */
  obstacle: string | undefined;
  readonly #styles = new Set<Style>();
  readonly #budget: Budget;
  #container: XmlElement | undefined;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  noteLayout(what: string, element: XmlElement): void {
    this.obstacle ??= what;
    this.#add(
      { code: 'unsupported-feature', message: `${what} is not supported in HTML, of which only the text is drawn` },
      element,
    );
  }

  noteStyle({ style, element }: Framed): void {
    if (this.#styles.has(style)) return;
    this.#styles.add(style);
    this.#budget.spend(COST.boxStyle);
    for (const [name, omission] of lossesOf(element, style, this.#budget)) {
      if (LAYOUT_PROPERTY.test(name)) this.obstacle ??= name;
      this.#add(omission, element);
    }
  }

  /** Tells whether the element has anything worth drawing. */
  noteElement(framed: Framed, parent: BoxStyle, isTurned: boolean): boolean {
    const { element, box } = framed;
    const name = element.name.toLowerCase();
    this.noteStyle(framed);
    const isForeign = element.namespace === 'other' && element.parent?.namespace !== 'other';
    if (isForeign || OPAQUE_ELEMENTS.test(name) || ADORNED_ELEMENTS.test(name)) this.noteLayout(`<${name}>`, element);
    if (name === 'svg' && element.namespace === 'html') this.noteDetail('<svg> without the xmlns of SVG', element);
    if (UNKNOWN_LAYOUT.test(box.display)) this.noteLayout(`display: ${quote(box.display)}`, element);
    if (box.display === 'list-item' && typeof box.listStyleType === 'string' && !isKnownCounterStyle(box.listStyleType))
      this.noteDetail(`the marker ${quote(box.listStyleType)}`, element);
    if (
      box.display === 'block' &&
      !/^(?:auto|stretch)$/.test(box.justifySelf.to) &&
      !parent.display.endsWith('flex') &&
      !isOutOfFlow(framed)
    )
      this.noteDetail('justify-self on a block', element);
    if (name === 'source' || (name === 'img' && element.attributes.includes('srcset')))
      this.noteDetail('a choice of images', element);
    if (framed.style.visibility === 'collapse' && /^table-(?:row|column|header|footer)/.test(box.display))
      this.noteDetail('the collapse of a row or a column', element);
    if (box.isContainer) this.#container ??= element;
    if (isTurned) {
      const hasDirection =
        name === 'img' ||
        name === 'svg' ||
        hasTransform(framed) ||
        box.background.image.some((image) => image !== 'none');
      if (box.writingMode !== parent.writingMode) this.noteLayout('a change of writing mode in vertical text', element);
      else if (hasDirection || box.shadows.length > 0)
        this.noteDetail('the direction of a picture in vertical text', element);
    }
    return !OPAQUE_ELEMENTS.test(name);
  }

  noteSpan({ style, box, element }: InlineSpan): void {
    const hasMask = box.mask.image.some((image) => image !== 'none');
    if (style.filter.length > 0 || style.clipPath !== 'none' || hasMask || style.mixBlendMode !== 'normal')
      this.noteDetail('a filter, clip, mask or blend mode of an inline element', element);
  }

  notePositioned({ span, element }: Box): void {
    for (let outer = span; outer?.parent; outer = outer.parent) {
      if (outer.box.position !== 'static') this.noteDetail('a position relative to an inline element', element);
    }
  }

  /** For when all styles are computed. */
  noteUnits({ media }: Style): void {
    if (this.#container && media.usesContainerUnits)
      this.noteDetail('a length in units of a container', this.#container);
  }

  noteDetail(what: string, element: XmlElement): void {
    this.#add({ code: 'unsupported-feature', message: `${what} is not drawn` }, element);
  }

  #add(omission: Loss, element: XmlElement): void {
    if (!this.all.has(omission.message)) this.all.set(omission.message, { ...omission, element });
  }
}
