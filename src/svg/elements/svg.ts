// Nested `svg` elements and symbols. The outermost `svg` is in root.ts.
import { IDENTITY } from '../../geometry/matrix.js';
import { rectAt } from '../../geometry/rect.js';
import type { SceneNode } from '../../scene/nodes.js';
import { readCoordinate, readSize } from '../attributes.js';
import { type Context, derive, type ElementReader, lowerChildren } from '../context.js';
import type { Style } from '../css/style.js';
import { combine } from '../nodes.js';
import { clipTo, fitViewport, readAspectRatio, readViewBox, type Viewport } from '../viewport.js';
import type { XmlElement } from '../xml/tree.js';

function viewportOf(element: XmlElement, style: Style, context: Context): Viewport | undefined {
  const { useSize, reading } = context;
  const area = rectAt(
    readCoordinate(element, 'x', 'x', style, context) ?? 0,
    readCoordinate(element, 'y', 'y', style, context) ?? 0,
    useSize?.width ?? readSize(element, 'width', 'x', style, context) ?? context.viewport.width,
    useSize?.height ?? readSize(element, 'height', 'y', style, context) ?? context.viewport.height,
  );
  return fitViewport(area, readViewBox(element, reading), readAspectRatio(element, reading));
}

function lowerViewport(element: XmlElement, style: Style, context: Context): SceneNode | undefined {
  const viewport = element.name === 'svg' || context.useSize ? viewportOf(element, style, context) : undefined;
  if (!viewport) return undefined;
  return clipTo(viewport, combine(lowerChildren(element, style, derive(context, { viewport: viewport.size }))), style);
}

/** A symbol is an `svg` that only a `use` shows. As in browsers, its clip, mask and filter are in the space inside it. */
export const svg: ElementReader = {
  lower: lowerViewport,
  offset: (element, style, context) => viewportOf(element, style, context)?.transform ?? IDENTITY,
};
