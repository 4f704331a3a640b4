// Nested `svg` elements and symbols. The outermost `svg` is in root.ts.

import type { Style } from '../../css/style.js';
import { IDENTITY } from '../../geometry/matrix.js';
import { rectAt } from '../../geometry/rect.js';
import { combine } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { readCoordinate, readSize } from '../document/attributes.js';
import { derive, type ElementContext, type ElementReader, lowerChildren } from '../document/element-context.js';
import { clipTo, fitViewport, readAspectRatio, readViewBox, type Viewport } from '../space/viewport.js';

function viewportOf(element: XmlElement, style: Style, context: ElementContext): Viewport | undefined {
  const { useSize, state } = context;
  const area = rectAt(
    readCoordinate(element, 'x', 'x', style, context) ?? 0,
    readCoordinate(element, 'y', 'y', style, context) ?? 0,
    useSize?.width ?? readSize(element, 'width', 'x', style, context) ?? context.viewport.width,
    useSize?.height ?? readSize(element, 'height', 'y', style, context) ?? context.viewport.height,
  );
  return fitViewport(area, readViewBox(element, state), readAspectRatio(element, state));
}

function lowerViewport(element: XmlElement, style: Style, context: ElementContext): SceneNode | undefined {
  if (style.display === 'contents') return combine(lowerChildren(element, style, derive(context, {})));
  const viewport = element.name === 'svg' || context.useSize ? viewportOf(element, style, context) : undefined;
  if (!viewport) return undefined;
  return clipTo(viewport, combine(lowerChildren(element, style, derive(context, { viewport: viewport.size }))), style);
}

/** A symbol is an `svg` that only a `use` shows. As in browsers, its clip, mask and filter are in the space inside it. */
export const svg: ElementReader = {
  lower: lowerViewport,
  offset: (element, style, context) => viewportOf(element, style, context)?.transform ?? IDENTITY,
};
