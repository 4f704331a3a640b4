// The size that the outermost `svg` element asks for.

import type { Style } from '../../css/style.js';
import { hasArea, heightOf, type Rect, widthOf } from '../../geometry/rect.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { readLength, reportInvalid } from '../document/attributes.js';
import type { Size } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { readViewBox } from './viewport.js';

export interface RootSize extends Partial<Size> {
  readonly viewBox: Rect | undefined;
}

/**
 * In CSS pixels. A side is missing if the document leaves it to whoever shows it, and has no view box either.
 * From here on, viewport units and media queries refer to this size, or to the one that another document shows it at.
 */
export function measureRoot(style: Style, state: DocumentState): RootSize {
  const { root } = state.document;
  const { media } = style;
  const { measureFont } = media;
  // MathJax gives its sides in `ex`. They only scale the picture, which should not change with the machine's fonts.
  if (attribute(root, 'viewBox') !== undefined) media.measureFont = undefined;
  const own = ownSize(root, style, state);
  media.measureFont = measureFont;
  const given = state.options.embedding?.size;
  media.width = given?.width ?? own.width ?? media.width;
  media.height = given?.height ?? own.height ?? media.height;
  return own;
}

/** From the element's own sides and view box. A symbol that is drawn by itself is measured in the same way. */
export function ownSize(element: XmlElement, style: Style, state: DocumentState): RootSize {
  let width = sideOf(element, 'width', style, state);
  let height = sideOf(element, 'height', style, state);
  const viewBox = readViewBox(element, state);
  if (viewBox && hasArea(viewBox)) {
    width ??= height === undefined ? widthOf(viewBox) : (height * widthOf(viewBox)) / heightOf(viewBox);
    height ??= (width * heightOf(viewBox)) / widthOf(viewBox);
  }
  return { width, height, viewBox };
}

/** Percentages and viewport units refer to a window, and there is none. */
export function sideOf(
  root: XmlElement,
  name: 'width' | 'height',
  style: Style,
  state: DocumentState,
): number | undefined {
  const fromCss = style[name];
  if (typeof fromCss === 'number' && !/\dv[wh]/i.test(attribute(root, 'style') ?? '')) return fromCss;
  const side = readLength(root, name, style, state);
  if (typeof side !== 'number' || attribute(root, name)?.includes('v')) return undefined;
  if (side < 0) reportInvalid(root, name, state);
  return side < 0 ? undefined : side;
}
