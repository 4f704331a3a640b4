// The elements whose box shows a picture: `img`, and `svg` within HTML.

import { translation } from '../../geometry/matrix.js';
import { hasArea, heightOf, rect, widthOf } from '../../geometry/rect.js';
import { combine, place } from '../../scene/compose.js';
import { readLength } from '../../svg/document/attributes.js';
import { derive, type ElementContext, lowerChildren } from '../../svg/document/element-context.js';
import { fitViewport, readAspectRatio, readViewBox } from '../../svg/space/viewport.js';
import { attribute } from '../../xml/tree.js';
import { imageAt } from '../images.js';
import type { Framed, Replaced, Styled } from './boxes.js';

/** A box takes as much of the call stack as this many SVG groups, and a drawing in it may hold HTML again. */
export const LEVELS_PER_BOX = 8;

/** The drawing is lowered once its size is known, with the styles that it inherits from the HTML around it. */
export function inlineSvg({ element, style, depth }: Styled, context: ElementContext): Replaced {
  const { state } = context;
  const viewBox = readViewBox(element, state);
  const [width, height] = ['width', 'height'].map((name) => {
    const length = readLength(element, name, style, state);
    return typeof length === 'number' && length >= 0 ? length : undefined;
  });
  const viewRatio = viewBox && hasArea(viewBox) ? widthOf(viewBox) / heightOf(viewBox) : undefined;
  return {
    width,
    height,
    ratio: width && height ? width / height : viewRatio,
    draw(area) {
      const viewport = fitViewport(rect(0, 0, widthOf(area), heightOf(area)), viewBox, readAspectRatio(element, state));
      if (!viewport) return undefined;
      state.instances.descend(depth * LEVELS_PER_BOX);
      const nodes = lowerChildren(element, style, derive(context, { viewport: viewport.size }));
      state.instances.descend(-depth * LEVELS_PER_BOX);
      return place(place(combine(nodes), viewport.transform), translation(area.left, area.top));
    },
  };
}

/** An image that cannot be had keeps the room that it was given. */
export function htmlImage(framed: Framed, context: ElementContext): Replaced {
  const source = attribute(framed.element, 'src')?.trim();
  const image = source ? imageAt(source, framed, context.state) : undefined;
  if (!source && attribute(framed.element, 'alt'))
    context.state.warn('broken-reference', '<img> has no link to an image', framed.element);
  return image ?? { width: 0, height: 0, draw: () => undefined };
}
